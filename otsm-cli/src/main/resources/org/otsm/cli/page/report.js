// Puts the figures that the page holds as JSON on it. Users' text reaches only the canvas and textContent.
/* global echarts, MARGIN, isHorizontal, render, short, tallness */
"use strict";

function element(tag, text) {
  const node = document.createElement(tag);
  node.textContent = text;
  return node;
}

function describe(figure, hit) {
  const series = figure.series[hit.seriesIndex];
  const name = series.labels[hit.dataIndex];
  const numbers = series.points[hit.dataIndex].slice(series.mark === "bars" ? 1 : 0).map((value) => short(Number(value)));
  const box = element("div", "");
  box.append(element("b", name ?? series.name), element("div", (name === undefined ? "" : `${series.name}: `) + numbers.join(", ")));
  return box;
}

// Draws the figure again as elements of SVG, which the browser's serializer escapes.
function asSvg(figure, shown, direction) {
  const area = element("div", "");
  const chart = echarts.init(area, null, { renderer: "svg", width: shown.getWidth(), height: shown.getHeight() });
  chart.setOption({ backgroundColor: "#fff" });
  render(chart, figure, direction);
  chart.setOption({ legend: { type: "plain", selected: shown.getOption().legend[0].selected } });
  chart.getZr().flush();
  const text = new XMLSerializer().serializeToString(area.querySelector("svg"));
  chart.dispose();
  return text;
}

function saveButton(figure, chart, direction) {
  const button = element("button", "Save as SVG");
  button.addEventListener("click", () => {
    const link = element("a", "");
    link.href = URL.createObjectURL(new Blob([asSvg(figure, chart, direction)], { type: "image/svg+xml" }));
    link.download = `${figure.title.toLowerCase().replace(/[^\p{L}\d]+/gu, "-")}.svg`;
    link.click();
  });
  return button;
}

// Lets the pointer and the arrow keys turn a figure in space.
function makeTurnable(area, direction, redraw) {
  const turn = (across, down) => {
    direction.yaw += across / 100;
    direction.pitch += down / 100;
    redraw();
  };
  area.classList.add("space");
  area.tabIndex = 0;
  area.addEventListener("pointermove", (event) => event.buttons === 1 && turn(event.movementX, event.movementY));
  area.addEventListener("keydown", (event) => {
    const step = { ArrowLeft: [-10, 0], ArrowRight: [10, 0], ArrowUp: [0, -10], ArrowDown: [0, 10] }[event.key];
    if (step !== undefined) {
      event.preventDefault();
      turn(...step);
    }
  });
}

function add(figure) {
  const inSpace = figure.axes.length === 3;
  const frame = element("figure", "");
  const area = element("div", "");
  area.className = "chart";
  area.setAttribute("role", "img");
  area.setAttribute("aria-label", figure.title);
  if (isHorizontal(figure)) {
    area.style.minHeight = `${MARGIN.top + MARGIN.bottom + 13 * figure.series[0].labels.length}px`;
  } else if (figure.scales === "equal") {
    area.style.height = `${inSpace ? 32 : Math.max(16, Math.min(32, 6 + 32 * tallness(figure)))}rem`;
  }
  frame.append(element("h2", figure.title), area, element("figcaption", figure.caption + (inSpace ? " Drag to turn it." : "")));
  document.getElementById("figures").append(frame);

  const chart = echarts.init(area);
  const direction = { yaw: 0.4, pitch: 0.3 };
  const redraw = () => render(chart, figure, direction);
  chart.setOption({ tooltip: { confine: true, formatter: (hit) => describe(figure, hit) } });
  frame.prepend(saveButton(figure, chart, direction));
  if (inSpace) {
    makeTurnable(area, direction, redraw);
  }
  return () => {
    chart.resize();
    redraw();
  };
}

// Each figure narrows the earlier ones as it joins the grid, so all are drawn last.
const fits = JSON.parse(document.getElementById("data").textContent).map(add);
const fitAll = () => fits.forEach((fit) => fit());
fitAll();
window.addEventListener("resize", fitAll);
