package io.parktwin.internal.distribution;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.compress.archivers.ArchiveEntry;
import org.apache.commons.compress.archivers.ArchiveOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveOutputStream;

/** Packs a folder into a file beside it. */
final class Archives {
    private Archives() {}

    static Path zip(Path folder) throws IOException {
        Path file = Path.of(folder + ".zip");
        write(folder, new ZipArchiveOutputStream(file), entry -> {});
        return file;
    }

    static Path tar(Path folder) throws IOException {
        Path file = Path.of(folder + ".tar.gz");
        TarArchiveOutputStream tar =
                new TarArchiveOutputStream(new GZIPOutputStream(Files.newOutputStream(file), 1 << 16));
        tar.setLongFileMode(TarArchiveOutputStream.LONGFILE_POSIX);
        write(folder, tar, (TarArchiveEntry entry) -> {
            entry.setMode(entry.getName().contains("/bin/") ? 0755 : 0644);
            entry.setIds(0, 0);
            entry.setNames("", "");
        });
        return file;
    }

    private static <E extends ArchiveEntry> void write(Path folder, ArchiveOutputStream<E> archive, Consumer<E> adjust)
            throws IOException {
        try (archive) {
            for (Path file : Assembler.walk(folder)) {
                if (Files.isRegularFile(file)) {
                    E entry = archive.createArchiveEntry(
                            file,
                            folder.getFileName() + "/"
                                    + folder.relativize(file).toString().replace(File.separatorChar, '/'));
                    adjust.accept(entry);
                    archive.putArchiveEntry(entry);
                    Files.copy(file, archive);
                    archive.closeArchiveEntry();
                }
            }
        }
    }
}
