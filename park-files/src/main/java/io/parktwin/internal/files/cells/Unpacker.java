package io.parktwin.internal.files.cells;

import io.parktwin.internal.core.text.Words;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.archivers.zip.ZipMethod;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;

/** Unpacks zip and gzip files, within limits. What it gives can be read until it is closed. */
public final class Unpacker implements AutoCloseable {
    private static final long MOST_BYTES = 4L << 30;
    private static final long MOST_UNPACKED_BYTES = 1L << 30;
    private static final int MOST_HELD_MEGABYTES = 64;

    /** Tables shrink to between a third and a thirtieth. A large one that shrank far more is made to exhaust its reader. */
    private static final int MOST_GROWTH = 200;

    private static final long SMALL_BYTES = 16 << 20;
    private static final int MOST_MEMBERS = 4000;
    private static final int MOST_LEVELS = 2;
    private static final Set<Integer> METHODS =
            Set.of(ZipMethod.STORED.getCode(), ZipMethod.DEFLATED.getCode(), ZipMethod.ENHANCED_DEFLATED.getCode());

    private final List<ZipFile> open = new ArrayList<>();
    private long bytesLeft;
    private long held;
    private int members;

    /** The file itself, or all that is packed in it. */
    public List<Source> sources(Path file) throws IOException {
        if (!Files.isRegularFile(file) && Files.exists(file)) {
            throw new IOException("it is not a file");
        }
        long size = Files.size(file);
        if (size > MOST_BYTES) {
            throw new UnreadableTable(
                    0, "the file is larger than 4 GB. Keep only the columns and years that the park needs.");
        }
        bytesLeft = Math.min(MOST_UNPACKED_BYTES, Math.max(SMALL_BYTES, MOST_GROWTH * size));
        members = 0;
        return unpack(
                new Source(file.normalize().toString(), file, "", true, size, () -> Files.newInputStream(file)), 0);
    }

    private List<Source> unpack(Source source, int level) throws IOException {
        FileKind kind = FileKind.of(source.head());
        if (kind != FileKind.ZIP && kind != FileKind.GZIP) {
            return List.of(source);
        }
        try {
            return kind == FileKind.ZIP
                    ? unzip(source, level)
                    : inside(
                            source,
                            "",
                            () -> new GZIPInputStream(source.opener().open()),
                            level);
        } catch (IOException e) {
            throw new UnreadableTable(
                    0,
                    "this looks like a " + Words.of(kind) + " file, but it is damaged or cut short ("
                            + Objects.requireNonNullElse(e.getMessage(), "it ends too early")
                            + "). Download it again.");
        }
    }

    private List<Source> unzip(Source source, int level) throws IOException {
        ZipFile zip = zip(source);
        if (zip.getEntry("[Content_Types].xml") != null || zip.getEntry("mimetype") != null) {
            try (zip) {
                Workbook.check(zip);
            }
            return List.of(source);
        }
        open.add(zip);
        held += source.onDisk() ? 0 : source.size();
        List<ZipArchiveEntry> entries = Collections.list(zip.getEntries()).stream()
                .filter(entry -> !entry.isDirectory() && !entry.getName().matches("(?s)(.*/)?(__MACOSX/|\\.[^./]).*"))
                .sorted(Comparator.comparing(ZipArchiveEntry::getName))
                .toList();
        members += entries.size();
        if (entries.isEmpty() || members > MOST_MEMBERS || held > (long) MOST_HELD_MEGABYTES << 20) {
            throw new UnreadableTable(
                    0,
                    entries.isEmpty()
                            ? "the zip file is empty. Download it again."
                            : "the zip file holds more than " + MOST_MEMBERS + " files, or more than "
                                    + MOST_HELD_MEGABYTES
                                    + " MB of other zip files. Unpack those that the park needs.");
        }
        List<Source> all = new ArrayList<>();
        for (ZipArchiveEntry entry : entries) {
            all.addAll(inside(source, entry.getName(), () -> open(zip, entry), level));
        }
        return all;
    }

    private static ZipFile zip(Source source) throws IOException {
        return source.onDisk()
                ? ZipFile.builder().setPath(source.file()).get()
                : ZipFile.builder()
                        .setSeekableByteChannel(new SeekableInMemoryByteChannel(
                                source.bytes("a zip file within another", MOST_HELD_MEGABYTES)))
                        .get();
    }

    static InputStream open(ZipFile zip, ZipArchiveEntry entry) throws IOException {
        if (!zip.canReadEntryData(entry) || !METHODS.contains(entry.getMethod())) {
            throw new UnreadableTable(
                    0,
                    "the zip file has a password, or is packed in a rare way. Unpack it, and give the file that is in it.");
        }
        return new CheckedInput(zip.getInputStream(entry), entry.getCrc());
    }

    /** The sizes that an archive declares can lie, so each part is unpacked to see. */
    private List<Source> inside(Source archive, String member, Source.Opener opener, int level) throws IOException {
        if (level == MOST_LEVELS) {
            throw new UnreadableTable(
                    0, "the archive holds archives that hold archives. Unpack it, and give the files that are in it.");
        }
        long size = size(opener, bytesLeft);
        bytesLeft -= size;
        if (bytesLeft < 0) {
            throw new UnreadableTable(
                    0,
                    "the archive unpacks to more than 1 GB, or to more than " + MOST_GROWTH
                            + " times its size. If it is a real table, unpack it yourself.");
        }
        return unpack(
                new Source(
                        member.isEmpty() ? archive.name() : archive.name() + "/" + member,
                        archive.file(),
                        member.isEmpty() ? archive.member() : member,
                        false,
                        size,
                        opener),
                level + 1);
    }

    /** Stops counting soon after {@code most}. */
    static long size(Source.Opener opener, long most) throws IOException {
        try (InputStream in = opener.open()) {
            byte[] buffer = new byte[1 << 16];
            long size = 0;
            for (int read = 0; read >= 0 && size <= most; read = in.read(buffer)) {
                size += read;
            }
            return size;
        }
    }

    /** Fails at its end if the bytes are not those that were packed. */
    private static final class CheckedInput extends CheckedInputStream {
        private final long crc;

        CheckedInput(InputStream in, long crc) {
            super(in, new CRC32());
            this.crc = crc;
        }

        @Override
        public int read(byte[] buffer, int from, int length) throws IOException {
            int read = super.read(buffer, from, length);
            if (read < 0 && crc >= 0 && getChecksum().getValue() != crc) {
                throw new IOException("its checksum is wrong");
            }
            return read;
        }
    }

    @Override
    public void close() {
        open.forEach(ZipFile::closeQuietly);
    }
}
