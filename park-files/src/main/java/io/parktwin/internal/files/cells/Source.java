package io.parktwin.internal.files.cells;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;

/**
 * The bytes of a file, or of one member of an archive.
 *
 * @param name as messages name it
 * @param file the file on disk that it is, or that holds it
 * @param member its name in the archive; empty if it is in none
 * @param onDisk whether {@code file} holds exactly these bytes
 */
public record Source(String name, Path file, String member, boolean onDisk, long size, Opener opener) {
    private static final int HEAD_BYTES = 1 << 16;

    /** Opens the bytes from their start. */
    public interface Opener {
        InputStream open() throws IOException;
    }

    byte[] head() throws IOException {
        try (InputStream in = opener.open()) {
            return in.readNBytes(HEAD_BYTES);
        }
    }

    /** All of it, for a format that cannot be read in one pass. */
    byte[] bytes(String what, int mostMegabytes) throws IOException {
        if (size > (long) mostMegabytes << 20) {
            throw new UnreadableTable(
                    0, what + " may have " + mostMegabytes + " MB, and this is larger. Split it, or save it as CSV.");
        }
        try (InputStream in = opener.open()) {
            return in.readAllBytes();
        }
    }
}
