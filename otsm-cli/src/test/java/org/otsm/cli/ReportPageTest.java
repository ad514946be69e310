package org.otsm.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Opens reports in headless Chromium. */
class ReportPageTest {
    private static final String HOSTILE = "</script><img src=x onerror=document.title=1><!--";

    /** Appended to a copy of the page: hovers over each figure's first named point, and notes what was shown. */
    private static final String PROBE = """
            <script>
            const seen = [...document.querySelectorAll(".chart")].map((area, k) => {
              const figure = JSON.parse(document.getElementById("data").textContent)[k];
              const seriesIndex = Math.max(0, figure.series.findIndex((series) => series.labels.length > 0));
              const series = figure.series[seriesIndex];
              const [x, y] = series.points[0];
              const height = series.mark === "bars" ? y / 2 : figure.scales === "log_y" ? Math.log10(y) : y;
              const [left, top] = echarts.getInstanceByDom(area).convertToPixel({ seriesIndex }, [x, height]);
              const canvas = area.querySelector("canvas");
              const box = canvas.getBoundingClientRect();
              const clientX = box.left + left - (series.mark === "bars" ? 20 : 0);
              canvas.dispatchEvent(new MouseEvent("mousemove", { clientX, clientY: box.top + top, bubbles: true }));
              const ink = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data.some((value) => value > 0);
              return [figure.title, ink, area.querySelector("b")?.textContent].join("|");
            });
            document.body.dataset.seen = encodeURIComponent([document.title, document.images.length, ...seen].join("\\n"));
            </script>
            """;

    @TempDir
    Path folder;

    /** Returns the page's title, its number of images, and a line for each figure. */
    private List<String> open(Object... arguments) throws IOException, InterruptedException {
        Data.require(Data.succeeds("chromium", "--version"), "chromium");
        Ran.result(List.of(arguments), "--out", folder.resolve("out"));
        Path copy = Files.writeString(
                folder.resolve("probed.html"), Files.readString(folder.resolve("out/report.html")) + PROBE);
        List<String> command = new ArrayList<>(List.of(
                "chromium",
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--user-data-dir="
                        + Files.createTempDirectory(Files.createDirectories(Path.of("target/chromium")), "profile"),
                "--dump-dom",
                copy.toUri().toString()));
        if (System.getProperty("user.name").equals("root")) {
            command.add(1, "--no-sandbox");
        }
        Matcher seen = Pattern.compile("data-seen=\"([^\"]*)\"")
                .matcher(Ran.of(new ProcessBuilder(command)).out());
        assertThat(seen.find()).as("the page's scripts ran to their end").isTrue();
        return URLDecoder.decode(seen.group(1), UTF_8).lines().toList();
    }

    @Test
    void namesStayTextInThePageAndInTheTables() throws Exception {
        Path first = Data.write(folder.resolve("a&<b>.csv"), "id," + HOSTILE + ",=1+1\n=A1,1,2\nq,2,1\nr,4,4\ns,3,7\n");
        Path second = Data.write(folder.resolve("c.csv"), "id,u,v\n=A1,1,5\nq,3,1\nr,4,2\ns,2,7\n");
        assertThat(open("maxdiff --rank 2", first, second))
                .containsExactly(
                        "OTSM: MAXDIFF of 2 blocks on 4 samples, rank 2, centred",
                        "0",
                        "Sample scores|true|=A1",
                        "Correlation circle|true|" + HOSTILE,
                        "Explained variance|true|a&<b>",
                        "Convergence and the gap|true|gap to the bound");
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
}
