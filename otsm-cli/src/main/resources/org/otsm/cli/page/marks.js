// Turns a figure in the plane into the chart library's options.
/* exported MARGIN, baseOption, isBars, isHorizontal, short */
"use strict";

// Okabe and Ito's colours, which most colour-blind readers can tell apart. The symbols repeat with another period.
const COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000", "#8a7b00"];
const SYMBOLS = ["circle", "triangle", "rect", "diamond", "arrow"];
const GREY = "#9aa3ad";
const MARGIN = { left: 76, right: 24, top: 36, bottom: 52 };

function short(number) {
  const size = Math.abs(number);
  const rounded = Number(number.toPrecision(5));
  return size !== 0 && (size < 1e-3 || size >= 1e6) ? rounded.toExponential() : String(rounded);
}

function isBars(figure) {
  return figure.series.some((series) => series.mark === "bars");
}

// Many names, or long ones, can only be read on bars that lie flat.
function isHorizontal(figure) {
  return isBars(figure) && (figure.series[0].labels.length > 6 || figure.series[0].labels.join("").length > 50);
}

function isBackground(figure, series) {
  return (series.mark === "line" && figure.scales === "equal") || (series.name === "" && ["segments", "labelled"].includes(series.mark));
}

function namesOf(figure) {
  return [...new Set(figure.series.filter((series) => !isBackground(figure, series)).map((series) => series.name))];
}

function drawn(figure, series) {
  const flat = isHorizontal(figure);
  const place = namesOf(figure).indexOf(series.name);
  const color = isBackground(figure, series) ? GREY : COLOURS[place % COLOURS.length];
  const data = series.points.map(([x, y]) => (flat ? [y, x] : [x, figure.scales === "log_y" ? Math.log10(y) : y]));
  const common = { name: series.name, data, color };
  const thin = { ...common, type: "line", symbol: "none", silent: true, lineStyle: { width: 1 } };
  const pairs = () => data.flatMap((point, k) => (k % 2 === 0 ? [point] : [point, [null, null]]));
  const crowded = series.points.length > 1000;
  switch (series.mark) {
    case "bars":
      return { ...common, type: "bar", barMaxWidth: 48, itemStyle: { opacity: 0.7 }, data: series.points.map((point) => point[1]) };
    case "segments":
      return { ...thin, data: pairs(), lineStyle: { width: color === GREY ? 0.8 : 1.5 } };
    case "intervals":
      return { ...thin, data: pairs(), color: isBars(figure) ? "#1c2530" : color, symbol: "rect", showAllSymbol: true, symbolSize: flat ? [1, 7] : [7, 1] };
    case "line":
      return color === GREY ? thin : { ...common, type: "line", symbol: "circle", symbolSize: data.length > 60 ? 2 : 6 };
    default:
      return color === GREY ? { ...common, type: "scatter", silent: true, symbolSize: 12, itemStyle: { color: "transparent", borderColor: "#1c2530" } } : {
        ...common, type: "scatter", symbol: SYMBOLS[place % SYMBOLS.length], symbolSize: crowded ? 3 : 7,
        itemStyle: { opacity: crowded ? 0.5 : 0.8 }, large: crowded && series.mark !== "labelled", progressive: 0,
      };
  }
}

function axis(name, gap, show) {
  return {
    name, show, type: "value", scale: true, nameLocation: "middle", nameGap: gap,
    axisLine: { onZero: false }, axisLabel: { formatter: short, hideOverlap: true }, splitLine: { lineStyle: { color: "#eef1f4" } },
  };
}

function axesOf(figure) {
  const show = figure.axes.some((name) => name !== "");
  const xAxis = axis(figure.axes[0], 32, show);
  const yAxis = axis(figure.axes[1], 58, show);
  if (isBars(figure)) {
    const names = { type: "category", data: figure.series[0].labels, axisLine: { onZero: false }, axisTick: { show: false } };
    return isHorizontal(figure)
      ? {
        xAxis: { ...axis(figure.axes[1], 32, show), scale: false },
        yAxis: { ...names, inverse: true, axisLabel: { interval: 0, fontSize: 11, width: 140, overflow: "truncate" } },
        grid: { ...MARGIN, left: 24 + Math.min(140, 7 * Math.max(...names.data.map((name) => name.length))) },
      }
      : { xAxis: { ...xAxis, ...names, axisLabel: { interval: 0 }, splitLine: { show: false } }, yAxis: { ...yAxis, scale: false } };
  }
  // The library's own logarithmic axis shows too few ticks over many decades.
  const decades = {
    minInterval: 1, axisLabel: { formatter: (power) => short(10 ** power) },
    min: (range) => Math.floor(range.min), max: (range) => Math.floor(range.max) + 1,
  };
  return { xAxis, yAxis: figure.scales === "log_y" ? { ...yAxis, ...decades } : yAxis, ...(show ? {} : { grid: { left: 8, right: 8, top: 30, bottom: 8 } }) };
}

function baseOption(figure) {
  const names = namesOf(figure);
  return {
    animation: false,
    grid: MARGIN,
    legend: { show: names.length > 1, data: names, type: "scroll" },
    series: figure.series.map((series) => drawn(figure, series)),
    ...axesOf(figure),
  };
}
