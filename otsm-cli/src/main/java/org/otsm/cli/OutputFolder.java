package org.otsm.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.BufferedWriter;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.otsm.api.InputException;
import org.otsm.api.Report;
import org.otsm.cli.page.ReportPage;
import org.otsm.io.CsvSheet;
import org.otsm.io.ResultDocument;

/** The folder of {@code --out}. All files are written under temporary names first, and an input is never replaced. */
final class OutputFolder {
    private static final String RESULT = "result.json";
    private static final String PAGE = "report.html";

    private interface Text {
        void write(Writer out) throws IOException;
    }

    private final Path folder;
    private final Map<String, Report.Content> files = new LinkedHashMap<>();

    OutputFolder(Path folder) {
        this.folder = folder;
    }

    /** Fails before the work is done if it can already be seen that the result could not be written. */
    void check(List<Path> inputs) {
        Path existing = folder.toAbsolutePath();
        while (!Files.exists(existing) && existing.getParent() != null) {
            existing = existing.getParent();
        }
        if (!Files.isDirectory(existing) || !Files.isWritable(existing)) {
            throw new InputException("--out: " + existing + " is not a folder that can be written to; choose another");
        }
        requireReplaceable(RESULT, inputs);
        requireReplaceable(PAGE, inputs);
    }

    private void requireReplaceable(String name, List<Path> inputs) {
        Path target = folder.resolve(name);
        if (Files.isDirectory(target)) {
            throw new InputException("--out: " + target + " is a folder, where a file must go; choose another folder");
        }
        try {
            for (Path input : inputs) {
                if (Files.exists(target) && Files.exists(input) && Files.isSameFile(target, input)) {
                    throw new InputException("--out would overwrite the input " + input + "; choose another folder");
                }
            }
        } catch (IOException e) {
            throw failure(e);
        }
    }

    void write(ResultDocument document, ReportPage page, Report report, List<Path> inputs) {
        files.put(RESULT, encoded(document::write));
        files.put(PAGE, encoded(page::write));
        report.sheets().forEach(sheet -> files.put(sheet.name() + ".csv", encoded(out -> CsvSheet.write(sheet, out))));
        report.files().forEach((name, content) -> {
            if (files.put(name, content) != null) {
                throw new IllegalStateException("a plugin wrote a second " + name);
            }
        });
        files.keySet().forEach(name -> requireReplaceable(name, inputs));
        try {
            Files.createDirectories(folder);
            for (Map.Entry<String, Report.Content> file : files.entrySet()) {
                try (OutputStream out = new BufferedOutputStream(
                        new FileOutputStream(draft(file.getKey()).toFile()), 1 << 16)) {
                    file.getValue().write(out);
                }
            }
            for (String name : files.keySet()) {
                Files.move(draft(name), folder.resolve(name), StandardCopyOption.ATOMIC_MOVE);
            }
        } catch (IOException e) {
            throw failure(e);
        } finally {
            files.keySet().forEach(name -> draft(name).toFile().delete());
        }
    }

    private static Report.Content encoded(Text text) {
        return bytes -> {
            Writer out = new BufferedWriter(new OutputStreamWriter(bytes, UTF_8), 1 << 16);
            text.write(out);
            out.flush();
        };
    }

    private Path draft(String name) {
        return folder.resolve("." + name + "." + ProcessHandle.current().pid() + ".part");
    }

    String describe() {
        return String.join(", ", files.keySet()) + " to " + folder;
    }

    private UncheckedIOException failure(IOException cause) {
        return new UncheckedIOException("cannot write to " + folder + ": " + cause.getMessage(), cause);
    }
}
