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
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.otsm.api.InputException;
import org.otsm.api.Report;
import org.otsm.api.model.Covering;
import org.otsm.cli.page.ReportPage;
import org.otsm.io.CsvSheet;
import org.otsm.io.ProofDocument;
import org.otsm.io.ResultDocument;

/** The folder of {@code --out}. All files are written under temporary names first, and an input is never replaced. */
final class OutputFolder {
    private static final String RESULT = "result.json";
    private static final String PAGE = "report.html";
    private static final String PROOF = "proof.json";
    private static final Pattern DRAFT = Pattern.compile("\\.[a-z0-9-]+\\.[a-z0-9]+\\.(\\d{1,10})\\.part");

    private interface Text {
        void write(Writer out) throws IOException;
    }

    private final Path folder;
    private final int threads;
    private final List<Path> drafts = new ArrayList<>();
    private final Map<String, Report.Content> files = new LinkedHashMap<>();
    private boolean closed;

    OutputFolder(Path folder, int threads) {
        this.folder = folder;
        this.threads = threads;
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

    /** Adds the file of a covering, if there is one, and returns the document that names it. A plugin's own file keeps its name. */
    ResultDocument withProof(ResultDocument document, Optional<Covering> covering, Report report) {
        String name = report.files().containsKey(PROOF) ? "otsm-" + PROOF : PROOF;
        covering.ifPresent(proof -> files.put(name, encoded(out -> ProofDocument.write(proof, out))));
        return covering.isPresent() ? document.withProofFile(name) : document;
    }

    void write(ResultDocument document, ReportPage page, Report report, List<Path> inputs) {
        files.put(RESULT, encoded(document::write));
        files.put(PAGE, encoded(page::write));
        report.sheets().forEach(sheet -> files.put(sheet.name() + ".csv", out -> CsvSheet.write(sheet, out, threads)));
        report.files().forEach((name, content) -> {
            if (files.put(name, content) != null) {
                throw new IllegalStateException("a plugin wrote a second " + name);
            }
        });
        files.keySet().forEach(name -> requireReplaceable(name, inputs));
        try {
            Files.createDirectories(folder);
            removeOrphans();
            for (Map.Entry<String, Report.Content> file : files.entrySet()) {
                try (OutputStream out = new BufferedOutputStream(open(file.getKey()), 1 << 16)) {
                    file.getValue().write(out);
                }
            }
            publish();
        } catch (IOException e) {
            throw failure(e);
        }
    }

    private synchronized OutputStream open(String name) throws IOException {
        requireOpen();
        drafts.add(draft(name));
        return new FileOutputStream(draft(name).toFile());
    }

    private synchronized void publish() throws IOException {
        requireOpen();
        for (String name : files.keySet()) {
            Files.move(draft(name), folder.resolve(name), StandardCopyOption.ATOMIC_MOVE);
        }
    }

    private void requireOpen() {
        if (closed) {
            throw new CancellationException("the run has ended");
        }
    }

    /** Removes what was not published, and lets nothing more be written. Another thread may still be writing. */
    synchronized void close() {
        closed = true;
        drafts.forEach(draft -> draft.toFile().delete());
    }

    /** A process that was killed could not remove its drafts. */
    private void removeOrphans() throws IOException {
        try (DirectoryStream<Path> hidden = Files.newDirectoryStream(folder, ".*.part")) {
            for (Path file : hidden) {
                Matcher draft = DRAFT.matcher(String.valueOf(file.getFileName()));
                if (draft.matches()
                        && ProcessHandle.of(Long.parseLong(draft.group(1))).isEmpty()) {
                    file.toFile().delete();
                }
            }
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
