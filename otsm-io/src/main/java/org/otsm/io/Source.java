package org.otsm.io;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.EOFException;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;
import org.otsm.api.InputException;
import org.otsm.api.command.Inputs;

/** One input as bytes that can be read again: decompressed if it is gzip, and copied if it is a pipe. */
final class Source {
    private static final int BUFFER = 1 << 16;

    private final Path path;
    private final ReadOptions options;
    private final Consumer<String> warnings;
    private final List<Path> copies;
    private final Set<String> warned = ConcurrentHashMap.newKeySet();
    private final Path local;
    private final boolean compressed;
    private final Optional<String> sheet;
    private @Nullable Path expanded;
    private @Nullable Charset encoding;

    /** Adds the temporary files that it makes to {@code copies}, for the caller to delete. */
    Source(Path path, ReadOptions options, Consumer<String> warnings, List<Path> copies) {
        this.copies = copies;
        sheet = Optional.empty();
        this.path = path;
        this.options = options;
        this.warnings = warnings;
        if (!isStandardInput() && Files.isDirectory(path)) {
            throw error("this is a folder; name the files in it");
        }
        if (!isStandardInput() && !Files.exists(path)) {
            throw error("no such file; check the name and the working directory");
        }
        try {
            if (isStandardInput()) {
                local = copy(System.in);
            } else if (Files.isRegularFile(path)) {
                local = path;
            } else {
                try (InputStream pipe = new FileInputStream(path.toFile())) {
                    local = copy(pipe);
                }
            }
            try (InputStream bytes = new FileInputStream(local.toFile())) {
                compressed = bytes.read() == 0x1f && bytes.read() == 0x8b;
            }
        } catch (IOException e) {
            throw unreadable(e);
        }
    }

    /** Takes one sheet of a workbook, which then has a name of its own. */
    Source(Source workbook, String sheet) {
        path = workbook.path;
        options = workbook.options;
        warnings = workbook.warnings;
        copies = workbook.copies;
        local = workbook.local;
        compressed = workbook.compressed;
        expanded = workbook.expanded();
        this.sheet = Optional.of(sheet);
    }

    Optional<String> sheet() {
        return sheet;
    }

    /** Returns whether a user means this input by a name: its table's, its file's, or its path. */
    boolean isCalled(String name) {
        return name.equals(stem())
                || name.equals(fileStem())
                || name.equals(path.toString())
                || name.equals(String.valueOf(path.getFileName()));
    }

    private boolean isStandardInput() {
        return path.toString().equals("-");
    }

    private Path copy(InputStream bytes) throws IOException {
        Path copy = Files.createTempFile("otsm-", ".input");
        copies.add(copy);
        try (OutputStream out = new FileOutputStream(copy.toFile())) {
            bytes.transferTo(out);
        }
        return copy;
    }

    /** Returns how messages name the input. */
    String label() {
        return (isStandardInput() ? "standard input" : path.toString())
                + sheet.map(name -> ", sheet " + Cells.quoted(name)).orElse("");
    }

    /** Returns the sheet's name, or the file's without its folder and extensions. */
    String stem() {
        return sheet.orElseGet(this::fileStem);
    }

    private String fileStem() {
        return isStandardInput()
                ? "stdin"
                : String.valueOf(path.getFileName()).replaceFirst("(?i)(?<=.)(\\.[a-z][a-z0-9]{1,4})?(\\.gz)?$", "");
    }

    Path local() {
        return local;
    }

    /** Returns a regular file with the decompressed bytes. */
    synchronized Path expanded() {
        if (compressed && expanded == null) {
            try (InputStream bytes = bytes()) {
                expanded = copy(bytes);
            } catch (IOException e) {
                throw unreadable(e);
            }
        }
        return expanded == null ? local : expanded;
    }

    /** Opens the decompressed bytes. Unlike a channel, this stream survives an interrupt of its thread. */
    InputStream bytes() throws IOException {
        InputStream stored = new FileInputStream(local.toFile());
        try {
            return new BufferedInputStream(compressed ? new GZIPInputStream(stored, BUFFER) : stored, BUFFER);
        } catch (IOException e) {
            stored.close();
            throw e;
        }
    }

    byte[] head(int length) {
        try (InputStream bytes = bytes()) {
            return bytes.readNBytes(length);
        } catch (IOException e) {
            throw unreadable(e);
        }
    }

    Inputs.Format format() {
        String head = new String(head(512), StandardCharsets.ISO_8859_1);
        if (head.startsWith("\u0093NUMPY")) {
            return Inputs.Format.NPY;
        }
        if (head.startsWith("PK\003\004")) {
            return Inputs.Format.XLSX;
        }
        if (head.startsWith("\u00d0\u00cf\021\u00e0")) {
            throw error("this is an old .xls or an encrypted workbook; save it as .xlsx or CSV");
        }
        // Without a byte-order mark, and without the zero bytes of UTF-16.
        String text = head.replace("\0", "").replaceFirst("^[\\x80-\\xff]{0,3}\\s*", "");
        if (text.regionMatches(true, 0, "%%MatrixMarket", 0, 14)) {
            return Inputs.Format.MATRIX_MARKET;
        }
        return text.matches("(?s)(\\{\\s*[\"}]|\\[\\s*\\[).*") || label().matches("(?i).*\\.json(\\.gz)?")
                ? Inputs.Format.JSON
                : Inputs.Format.OTHER;
    }

    /** Opens the text, past any byte-order mark. */
    synchronized BufferedReader text() {
        try {
            if (encoding == null) {
                encoding = Encodings.detect(this, options.encoding());
            }
            BufferedReader text = new BufferedReader(new InputStreamReader(bytes(), encoding.newDecoder()), BUFFER);
            try {
                text.mark(1);
                if (text.read() != 0xfeff) {
                    text.reset();
                }
                return text;
            } catch (IOException e) {
                text.close();
                throw e;
            }
        } catch (IOException e) {
            throw unreadable(e);
        }
    }

    long length() {
        return local.toFile().length();
    }

    /** Returns the SHA-256 of at most so many of the first bytes. */
    String digest(long limit) {
        try (InputStream bytes = new FileInputStream(local.toFile())) {
            MessageDigest digest = MessageDigest.getInstance("SHA-256");
            byte[] buffer = new byte[BUFFER];
            for (long left = Math.min(limit, length()); left > 0; left -= BUFFER) {
                digest.update(buffer, 0, bytes.readNBytes(buffer, 0, (int) Math.min(BUFFER, left)));
            }
            return HexFormat.of().formatHex(digest.digest());
        } catch (IOException e) {
            throw unreadable(e);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java runtime has SHA-256", e);
        }
    }

    /** Warns once, however often the input is read. */
    void warn(String message) {
        if (warned.add(message)) {
            warnings.accept(label() + ": " + message);
        }
    }

    InputException error(String problem) {
        return new InputException(label() + ": " + problem);
    }

    InputException error(long line, String problem) {
        return new InputException(label() + (sheet.isPresent() ? ", row " : ", line ") + line + ": " + problem);
    }

    InputException unreadable(IOException cause) {
        String problem;
        if (cause instanceof CharacterCodingException) {
            problem = "some bytes are not " + encoding + " text; name the right encoding with --encoding";
        } else if (cause instanceof ZipException || cause instanceof EOFException) {
            problem = "the file is cut short or damaged (" + cause.getMessage() + "); copy or save it again";
        } else {
            problem = "cannot be read: " + cause.getMessage();
        }
        return new InputException(label() + ": " + problem, cause);
    }

    /** Refuses a matrix that does not fit. Whoever reads one goes on to copy or factor it, so the advice is for three. */
    void requireMemoryForMatrix(String what, double bytes, DoubleSupplier bytesOfMatrix) {
        InputException.requireMemory(label() + ": " + what, bytes, () -> 3 * bytesOfMatrix.getAsDouble());
    }
}
