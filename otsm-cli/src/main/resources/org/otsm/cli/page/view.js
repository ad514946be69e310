// What depends on the pixels of a chart and on the direction of view: projection, equal scales, printed labels and pictures.
/* global baseOption */
/* exported render, tallness */
"use strict";

const MOST_LABELS = 80;
const LABEL_SIZE = 11;

// Returns the least and the greatest value of each coordinate.
function bounds(points) {
  return points[0].map((_, k) => [Math.min, Math.max].map((pick) => points.reduce((end, point) => pick(end, point[k]), points[0][k])));
}

// Returns a figure in space as it is seen from a direction, with its axes in a corner, and with an extent that no turn changes.
function projected(figure, { yaw, pitch }) {
  const all = figure.series.flatMap((series) => series.points);
  const centre = all.length === 0 ? [0, 0, 0] : bounds(all).map(([low, high]) => (low + high) / 2);
  const radius = all.reduce((most, point) => Math.max(most, Math.hypot(...point.map((value, k) => value - centre[k]))), 0) || 1;
  const turn = ([x, y, z]) => [
    x * Math.cos(yaw) + z * Math.sin(yaw),
    y * Math.cos(pitch) - (z * Math.cos(yaw) - x * Math.sin(yaw)) * Math.sin(pitch),
  ];
  const corner = [-0.85 * radius, -0.8 * radius];
  const tips = [[1, 0, 0], [0, 1, 0], [0, 0, 1]].map((unit) => turn(unit).map((value, k) => corner[k] + 0.18 * radius * value));
  return {
    ...figure,
    axes: ["", ""],
    extent: [[-radius, -radius], [radius, radius]],
    notes: tips.map((value, k) => ({ value, text: figure.axes[k] })),
    series: [
      ...figure.series.map((series) => ({ ...series, points: series.points.map((point) => turn(point.map((value, k) => value - centre[k]))) })),
      { name: "", mark: "segments", labels: [], points: tips.flatMap((tip) => [corner, tip]) },
    ],
  };
}

// Returns a picture's width and height, given its longer side.
function sizeOf(image, side) {
  const lengths = [image.width, atob(image.greys).length / image.width];
  return lengths.map((length) => (side * length) / Math.max(...lengths));
}

function extentOf(figure) {
  return figure.extent ?? [
    ...figure.series.flatMap((series) => series.points),
    ...figure.images.flatMap((image) => {
      const [width, height] = sizeOf(image, 1);
      return [[image.x - width / 2, image.y - height / 2 - 0.15], [image.x + width / 2, image.y + height / 2]];
    }),
  ];
}

// Returns the height of what a figure in the plane shows, over its width.
function tallness(figure) {
  const [across, up] = bounds([...extentOf(figure), extentOf(figure)[0] ?? [0, 0]]).map(([low, high]) => high - low);
  return up / across || 1;
}

// Sets ranges in which a unit is equally many pixels on both axes, and returns how many.
function equalize(figure, option, chart) {
  const points = extentOf(figure);
  if (points.length === 0) {
    return 1;
  }
  const { left, right, top, bottom } = option.grid;
  const pixels = [chart.getWidth() - left - right, chart.getHeight() - top - bottom];
  const ends = bounds(points);
  const unit = 1.08 * Math.max(...ends.map(([low, high], k) => (high - low) / pixels[k])) || 1;
  [option.xAxis, option.yAxis].forEach((axis, k) => {
    axis.min = (ends[k][0] + ends[k][1] - unit * pixels[k]) / 2;
    axis.max = (ends[k][0] + ends[k][1] + unit * pixels[k]) / 2;
    Object.assign(axis.axisLabel, { showMinLabel: false, showMaxLabel: false });
  });
  return 1 / unit;
}

// Text is given by a function, since the library would read braces in a string as a template.
function label(text, position) {
  return { show: true, formatter: () => text, position, distance: 2, fontSize: LABEL_SIZE, fontFamily: "sans-serif", color: "#1c2530", opacity: 1 };
}

// A canvas is drawn at once, where an address would have to be loaded first.
function picture(image, side, [x, y]) {
  const greys = Uint8Array.from(atob(image.greys), (letter) => letter.charCodeAt(0));
  const [width, height] = [image.width, greys.length / image.width];
  const canvas = Object.assign(document.createElement("canvas"), { width, height });
  const colours = Uint8ClampedArray.from({ length: 4 * greys.length }, (_, k) => (k % 4 === 3 ? 255 : greys[k >> 2]));
  canvas.getContext("2d").putImageData(new ImageData(colours, width, height), 0, 0);
  const [across, down] = sizeOf(image, side);
  return { type: "image", silent: true, style: { image: canvas, x: x - across / 2, y: y - down / 2, width: across, height: down } };
}

// Prints each label on the first side of its point where it meets no other label, no dot and no edge of the chart.
function placeLabels(figure, option, chart) {
  const dots = figure.series.flatMap((series, seriesIndex) => (series.mark !== "labelled" ? [] : series.labels.map((text, k) => (
    { text, seriesIndex, k, at: chart.convertToPixel({ seriesIndex }, option.series[seriesIndex].data[k]) }))));
  if (dots.length === 0) {
    return false;
  }
  const middle = [0, 1].map((k) => dots.reduce((sum, dot) => sum + dot.at[k], 0) / dots.length);
  const distance = (dot) => Math.hypot(dot.at[0] - middle[0], dot.at[1] - middle[1]);
  const pen = Object.assign(document.createElement("canvas").getContext("2d"), { font: `${LABEL_SIZE}px sans-serif` });
  const taken = dots.map(({ at: [x, y] }) => [x - 2, y - 2, 4, 4]);
  const isFree = ([x, y, w, h]) => x > option.grid.left && x + w < chart.getWidth() && y > option.grid.top - h
    && y + h < chart.getHeight() - option.grid.bottom && !taken.some(([u, v, s, t]) => x < u + s && u < x + w && y < v + t && v < y + h);
  for (const { text, seriesIndex, k, at: [x, y] } of dots.sort((a, b) => distance(b) - distance(a)).slice(0, 10 * MOST_LABELS)) {
    const [w, h] = [pen.measureText(text).width + 2, LABEL_SIZE + 1];
    const sides = { right: [x + 5, y - h / 2], left: [x - 5 - w, y - h / 2], top: [x - w / 2, y - 5 - h], bottom: [x - w / 2, y + 5] };
    const side = Object.keys(sides).find((name) => isFree([...sides[name], w, h]));
    if (side !== undefined && taken.length < dots.length + MOST_LABELS) {
      taken.push([...sides[side], w, h]);
      const data = option.series[seriesIndex].data;
      data[k] = { value: data[k], label: label(text, side) };
    }
  }
  return true;
}

// Draws a figure into a chart at its present size.
function render(chart, given, direction) {
  const figure = given.axes.length === 3 ? projected(given, direction) : given;
  const option = baseOption(figure);
  const unit = figure.scales === "equal" ? equalize(figure, option, chart) : 1;
  const extras = [
    ...figure.images.map((image) => (
      { value: [image.x, image.y], symbol: "rect", symbolSize: sizeOf(image, unit), itemStyle: { color: "transparent" }, label: label(image.label, "bottom") })),
    ...(figure.notes ?? []).map(({ value, text }) => ({ value, symbolSize: 0.1, label: label(text, "top") })),
  ];
  if (extras.length > 0) {
    option.series.push({ type: "scatter", silent: true, itemStyle: { opacity: 1 }, data: extras });
  }
  chart.setOption(option);
  option.graphic = figure.images.map((image) => picture(image, unit, chart.convertToPixel("grid", [image.x, image.y])));
  if (placeLabels(figure, option, chart) || figure.images.length > 0) {
    chart.setOption(option);
  }
}
