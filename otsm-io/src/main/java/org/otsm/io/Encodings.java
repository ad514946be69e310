package org.otsm.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.Optional;

/** Finds the encoding of a text file. */
final class Encodings {
    private Encodings() {}

    /** Trusts a byte-order mark, then the user; else tries UTF-16 by its zero bytes, UTF-8, and Windows-1252. */
    static Charset detect(Source source, Optional<Charset> given) throws IOException {
        byte[] head = source.head(256);
        String start = HexFormat.of().formatHex(head, 0, Math.min(4, head.length));
        if (start.equals("fffe0000") || start.equals("0000feff")) {
            return Charset.forName(head[0] == 0 ? "UTF-32BE" : "UTF-32LE");
        }
        if (start.startsWith("fffe") || start.startsWith("feff")) {
            return start.startsWith("ff") ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE;
        }
        if (start.startsWith("efbbbf")) {
            return UTF_8;
        }
        if (given.isPresent()) {
            return given.get();
        }
        int[] zeros = new int[2];
        for (int k = 0; k < head.length; k++) {
            zeros[k % 2] += head[k] == 0 ? 1 : 0;
        }
        if (Math.abs(zeros[0] - zeros[1]) > head.length / 4) {
            return zeros[1] > zeros[0] ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE;
        }
        return scan(source);
    }

    /** Reads the whole file, since its only accent may be in the last line. */
    private static Charset scan(Source source) throws IOException {
        CharsetDecoder decoder = UTF_8.newDecoder();
        ByteBuffer bytes = ByteBuffer.allocate(1 << 16);
        CharBuffer chars = CharBuffer.allocate(1 << 16);
        long offset = 0;
        long firstInvalid = -1;
        boolean multibyte = false;
        try (InputStream in = source.bytes()) {
            for (boolean ended = false; !ended; ) {
                int count = in.read(bytes.array(), bytes.position(), bytes.remaining());
                ended = count < 0;
                bytes.position(bytes.position() + Math.max(0, count)).flip();
                while (true) {
                    int before = bytes.position();
                    CoderResult result = decoder.decode(bytes, chars.clear(), ended);
                    multibyte |= bytes.position() - before != chars.position();
                    if (!result.isError()) {
                        break;
                    }
                    firstInvalid = firstInvalid < 0 ? offset + bytes.position() : firstInvalid;
                    bytes.position(bytes.position() + result.length());
                }
                offset += bytes.position();
                bytes.compact();
            }
        }
        if (firstInvalid < 0) {
            return UTF_8;
        }
        long line = lineAt(source, firstInvalid);
        if (multibyte) {
            throw source.error(
                    line,
                    "this is not UTF-8 text, though other parts of the file are; if it is text at all, save it"
                            + " as UTF-8, or name its encoding with --encoding");
        }
        source.warn("line " + line
                + " is not UTF-8, so the file was read as Windows-1252; if names look wrong, use --encoding");
        return Charset.forName("windows-1252");
    }

    private static long lineAt(Source source, long offset) throws IOException {
        long line = 1;
        try (InputStream in = source.bytes()) {
            int previous = 0;
            for (long k = 0; k < offset; k++) {
                int next = in.read();
                line += next == '\r' || (next == '\n' && previous != '\r') ? 1 : 0;
                previous = next;
            }
        }
        return line;
    }
}
