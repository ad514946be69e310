package org.otsm.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.otsm.api.Figure;
import org.otsm.api.Progress;
import org.otsm.api.Report;
import org.otsm.api.linalg.Matrix;
import org.otsm.cli.page.ReportPage;
import org.otsm.cli.page.Trace;

/** Opens reports in headless Chromium. */
class ReportPageTest {
    private static final String HOSTILE = "</script><img src=x onerror=document.title=1><!--";

    /** Appended to a copy of the page: hovers over each figure's first named point, and notes what was shown. */
    private static final String PROBE = """
            const figures = [...document.querySelectorAll(".chart")].map((area, k) => {
              const figure = JSON.parse(document.getElementById("data").textContent)[k];
              const seriesIndex = Math.max(0, figure.series.findIndex((series) => series.labels.length > 0));
              const series = figure.series[seriesIndex];
              const [x, y] = series.points[0];
              const height = series.mark === "bars" ? y / 2 : figure.scales === "log_y" ? Math.log10(y) : y;
              const [left, top] = echarts.getInstanceByDom(area).convertToPixel({ seriesIndex }, isHorizontal(figure) ? [height, x] : [x, height]);
              const canvas = area.querySelector("canvas");
              const box = canvas.getBoundingClientRect();
              const clientX = box.left + left - (series.mark === "bars" && figure.series.length > 1 ? 20 : 0);
              canvas.dispatchEvent(new MouseEvent("mousemove", { clientX, clientY: box.top + top, bubbles: true }));
              const ink = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data.some((value) => value > 0);
              return [figure.title, ink, area.querySelector("b")?.textContent].join("|");
            });
            const seen = [document.title, document.images.length, ...figures];
            """;

    @TempDir
    Path folder;

    /** Returns the page's title, its number of images, and a line for each figure. */
    private List<String> open(Object... arguments) throws IOException, InterruptedException {

        Ran.result(List.of(arguments), "--out", folder.resolve("out"));
        return Browser.probe(folder.resolve("out/report.html"), PROBE);
    }

    @Test
    void namesStayTextInThePageAndInTheTables() throws Exception {
        Path first = Data.write(folder.resolve("a&<b>.csv"), "id," + HOSTILE + ",=1+1\n=A1,1,2\nq,2,1\nr,4,4\ns,3,7\n");
        Path second = Data.write(folder.resolve("c.csv"), "id,u,v\n=A1,1,5\nq,3,1\nr,4,2\ns,2,7\n");
        assertThat(open("maxdiff --rank 2", first, second))
                .containsExactly(
                        "OTSM: MAXDIFF of 2 blocks on 4 samples, rank 2, centred",
                        "0",
                        "Scores of a&<b>|true|=A1",
                        "Scores of c|true|=A1",
                        "Correlations between the blocks|true|a&<b> – c",
                        "Correlation circle|true|" + HOSTILE,
                        "Weights of a&<b>, comp1|true|=1+1",
                        "Weights of c, comp1|true|v",
                        "Weights of a&<b>, comp2|true|" + HOSTILE,
                        "Weights of c, comp2|true|u",
                        "Explained variance|true|a&<b>");
        assertThat(Files.readString(folder.resolve("out/weights.csv"))).contains(",'=1+1,", HOSTILE);
        assertThat(Files.readString(folder.resolve("out/scores.csv"))).contains("\n'=A1,");
    }

    @Test
    void manySpecimensGiveASmallPage() throws Exception {
        Random random = new Random(1);
        int[] next = {0};
        Path shapes = Data.npy(
                folder.resolve("shapes.npy"),
                () -> Math.pow(next[0]++ % 8 - 3, 2) + random.nextDouble(),
                100_000,
                4,
                2);
        // Where points crowd, the pointer may meet a neighbour of the first.
        assertThat(String.join("\n", open("procrustes", shapes)))
                .containsPattern("Aligned landmarks.true..*landmark 1")
                .containsPattern("Shape components.true.\\d+")
                .containsPattern("Outliers.true.\\d+");
        assertThat(Files.size(folder.resolve("out/report.html"))).isLessThan(3_000_000);
    }

    @Test
    void orientationsShowTheirViewsAndResiduals() throws Exception {
        Ran.result("simulate --images 8 --out", folder);
        assertThat(open("cryoem", folder.resolve("particles.star")))
                .contains("Viewing directions|true|000001@particles.mrcs", "Residuals|true|000001@particles.mrcs");
    }

    @Test
    void aMapShowsItsSlicesAndItsImagesInShadesOfGrey() throws Exception {
        Ran.result("simulate --images 6 --box 24 --out", folder);
        Ran.result("abinitio", folder.resolve("particles.star"), "--out", folder);
        assertThat(Browser.probe(folder.resolve("report.html"), """
            const titles = JSON.parse(document.getElementById("data").textContent).map((figure) => figure.title);
            const seen = [...document.querySelectorAll(".chart canvas")].flatMap((canvas, k) => {
              const data = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data;
              const greys = data.filter((red, at) => at % 4 === 0 && data[at + 3] === 255 && red === data[at + 2]);
              return greys.length > 10000 && new Set(greys).size > 100 ? [titles[k].split(",")[0]] : [];
            });
            """))
                .contains("Slices of the map", "Kept images")
                .doesNotContain("Viewing directions");
    }

    @Test
    void warningsAndTheAnswerComeBeforeAProofThatIsThenNotGreen() throws IOException {
        Ran.result("maxdiff --scale --tau 0", Data.DOUBS.subList(0, 2), "--out", folder);
        assertThat(Files.readString(folder.resolve("report.html")))
                .containsSubsequence(
                        "say little",
                        "<caption>Correlations between",
                        "<td class=\"number\">1.0000</td>",
                        "<section class=\"verdict\">",
                        "proved optimal")
                .doesNotContain("Convergence and the gap");
        Ran.result("maxdiff --scale", Data.DOUBS, "--out", folder);
        assertThat(Files.readString(folder.resolve("report.html")))
                .contains("<section class=\"verdict proved\">", "Convergence and the gap");
    }

    @Test
    void everyKindOfMarkIsSavedAsSvgWithLabelsApartAndSpaceCanBeTurned() throws Exception {
        Matrix cloud = Data.gaussian(150, 3, new Random(1));
        List<String> names = IntStream.range(0, 150).mapToObj(i -> "{b}<i>" + i).toList();
        Report report = Report.builder()
                .figure(() -> Figure.of("Plane", "x", "y")
                        .withGroups(
                                cloud.columnRange(0, 2),
                                names,
                                names.stream().map(name -> "g" + name.length()).toList(),
                                Figure.Mark.LABELLED))
                .figure(() -> Figure.inSpace("Space", "x", "y", "z")
                        .withPoints("ends", cloud, names)
                        .withSegments("moves", cloud, cloud.times(1.2)))
                .figure(() ->
                        Figure.of("Pictures", "", "").withImage(new Figure.Image("first", cloud.rowRange(0, 3), 0, 0)))
                .figure(() -> Figure.of("Bars", "name", "size")
                        .withBars("size", names.subList(0, 9), k -> k)
                        .withIntervals(k -> k - 1, k -> k + 1))
                .build();
        Path page = folder.resolve("page.html");
        try (Writer out = Files.newBufferedWriter(page)) {
            new ReportPage("test", report, Optional.empty(), new Trace(new Progress() {}, 1e-8), List.of(), Map.of())
                    .write(out);
        }
        assertThat(Browser.probe(page, """
        const saved = [];
        window.Blob = function ([text]) { saved.push(new DOMParser().parseFromString(text, "image/svg+xml").documentElement); };
        URL.createObjectURL = () => "#";
        HTMLAnchorElement.prototype.click = () => {};
        const buttons = [...document.querySelectorAll("figure button")];
        buttons.forEach((button) => button.click());
        document.querySelector(".space").dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowLeft" }));
        buttons[1].click();
        document.body.append(saved[0]);
        const boxes = [...saved[0].querySelectorAll("text")].filter((text) => text.textContent.startsWith("{b}<i>")).map((text) => text.getBoundingClientRect());
        const meet = (a, b) => a !== b && a.left < b.right - 2 && b.left < a.right - 2 && a.top < b.bottom - 2 && b.top < a.bottom - 2;
        const shapes = (svg) => [...svg.querySelectorAll("path")].map((path) => path.getAttribute("d")).join();
        const seen = [
          saved.map((svg) => svg.tagName).join(),
          `labelled ${boxes.length > 20}, collisions ${boxes.filter((a) => boxes.some((b) => meet(a, b))).length}`,
          `turned ${shapes(saved[1]) !== shapes(saved[4])}`,
          `pictures ${saved[2].querySelectorAll("image").length}, ${saved[2].textContent.trim()}`,
          `bars ${saved[3].textContent.includes("{b}<i>8")}`];
        """))
                .containsExactly(
                        "svg,svg,svg,svg,svg",
                        "labelled true, collisions 0",
                        "turned true",
                        "pictures 1, first",
                        "bars true");
    }
}
