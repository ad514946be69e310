// Draws the figures that the page holds as JSON. Users' text reaches only the canvas and textContent.
"use strict";

// Okabe and Ito's colours, which most colour-blind readers can tell apart.
const COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000", "#8a7b00"];
const MARGIN = { left: 76, right: 24, top: 36, bottom: 52 };

function element(tag, text) {
  const node = document.createElement(tag);
  node.textContent = text;
  return node;
}

function short(number) {
  const size = Math.abs(number);
  const rounded = Number(number.toPrecision(5));
  return size !== 0 && (size < 1e-3 || size >= 1e6) ? rounded.toExponential() : String(rounded);
}

function isOutline(figure, series) {
  return series.mark === "line" && figure.scales === "equal";
}

function drawn(figure, series) {
  if (series.mark === "bars") {
    return { name: series.name, type: "bar", data: series.points.map((point) => point[1]) };
  }
  const data = figure.scales === "log_y" ? series.points.map(([x, y]) => [x, Math.log10(y)]) : series.points;
  const common = { name: series.name, data };
  if (isOutline(figure, series)) {
    return { ...common, type: "line", symbol: "none", silent: true, color: "#9aa3ad", lineStyle: { width: 1 } };
  }
  if (series.mark === "line") {
    return { ...common, type: "line", symbol: "circle", symbolSize: series.points.length > 60 ? 2 : 6 };
  }
  const crowded = series.points.length > 1000;
  return {
    ...common, type: "scatter", symbolSize: crowded ? 3 : 7, itemStyle: { opacity: crowded ? 0.5 : 0.8 },
    large: crowded, progressive: 0,
  };
}

function axis(name, gap, type) {
  return {
    name, type, scale: true, nameLocation: "middle", nameGap: gap,
    axisLine: { onZero: false }, axisLabel: { formatter: short, hideOverlap: true },
  };
}

// Ranges in which a unit is equally many pixels on both axes.
function equalRanges(figure, chart) {
  const points = figure.series.flatMap((series) => series.points);
  const pixels = [chart.getWidth() - MARGIN.left - MARGIN.right, chart.getHeight() - MARGIN.top - MARGIN.bottom];
  const ends = [0, 1].map((k) => [Math.min, Math.max].map((pick) => points.map((point) => point[k]).reduce((a, b) => pick(a, b))));
  const unit = 1.08 * Math.max(...ends.map(([low, high], k) => (high - low) / pixels[k])) || 1;
  const [xAxis, yAxis] = ends.map(([low, high], k) => ({
    min: (low + high - unit * pixels[k]) / 2,
    max: (low + high + unit * pixels[k]) / 2,
    axisLabel: { showMinLabel: false, showMaxLabel: false },
  }));
  return { xAxis, yAxis };
}

function describe(figure, hit) {
  const series = figure.series[hit.seriesIndex];
  const [x, y] = series.points[hit.dataIndex];
  const name = series.labels[hit.dataIndex];
  const box = element("div", "");
  box.append(element("b", name ?? series.name));
  box.append(element("div", `${name === undefined ? "" : series.name + ": "}${series.mark === "bars" ? "" : short(x) + ", "}${short(y)}`));
  return box;
}

function draw(figure) {
  const frame = element("figure", "");
  const area = element("div", "");
  area.className = "chart";
  area.setAttribute("role", "img");
  area.setAttribute("aria-label", figure.title);
  frame.append(element("h2", figure.title), area, element("figcaption", figure.caption));
  document.getElementById("figures").append(frame);

  const bars = figure.series.find((series) => series.mark === "bars");
  const named = figure.series.filter((series) => !isOutline(figure, series)).map((series) => series.name);
  const chart = echarts.init(area);
  chart.setOption({
    animation: false,
    color: COLOURS,
    grid: MARGIN,
    legend: { show: named.length > 1, data: named, type: "scroll" },
    tooltip: { confine: true, formatter: (hit) => describe(figure, hit) },
    xAxis: bars
      ? { ...axis(figure.axes[0], 32, "category"), data: bars.labels, axisLabel: { hideOverlap: true } }
      : axis(figure.axes[0], 32, "value"),
    // The library's own logarithmic axis shows too few ticks over many decades.
    yAxis: figure.scales === "log_y"
      ? {
        ...axis(figure.axes[1], 58, "value"), minInterval: 1, axisLabel: { formatter: (power) => short(10 ** power) },
        min: (range) => Math.floor(range.min), max: (range) => Math.floor(range.max) + 1,
      }
      : { ...axis(figure.axes[1], 58, "value"), scale: !bars },
    series: figure.series.map((series) => drawn(figure, series)),
  });
  return () => {
    chart.resize();
    if (figure.scales === "equal" && figure.series.some((series) => series.points.length > 0)) {
      chart.setOption(equalRanges(figure, chart));
    }
  };
}

// Each figure narrows the earlier ones as it joins the grid, so all are fitted last.
const fits = JSON.parse(document.getElementById("data").textContent).map(draw);
const fitAll = () => fits.forEach((fit) => fit());
fitAll();
window.addEventListener("resize", fitAll);
