package org.otsm.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Opens a page in headless Chromium. */
final class Browser {
    private Browser() {}

    /** Appends a script to a copy of the page, and returns the texts that it leaves in the array {@code seen}. */
    static List<String> probe(Path page, String script) throws IOException, InterruptedException {
        Data.require(Data.succeeds("chromium", "--version"), "chromium");
        Path copy = Files.writeString(
                page.resolveSibling("probed.html"),
                Files.readString(page) + "<script>" + script
                        + "document.body.dataset.seen = encodeURIComponent(seen.join('\\n'));</script>");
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
}
