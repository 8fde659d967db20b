package io.parktwin.internal.app;

import static org.assertj.core.api.Assertions.assertThat;

import io.parktwin.internal.app.cli.Main;
import io.parktwin.internal.core.testing.Checkout;
import io.parktwin.internal.core.testing.Child;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A class-data archive of the libraries, which cuts about a third off the start of each Parktwin process in the tests. It
 * holds none of the project's own classes, so it is kept in {@code target} until a library or the JDK changes.
 */
final class ClassArchive {
    private static final List<String> ENTRIES =
            List.of(System.getProperty("java.class.path").split(File.pathSeparator, -1));
    private static final String LIBRARIES = joined(ENTRIES.stream().filter(ClassArchive::isLibrary));

    /** An archive fits only a class path that begins with the jars it was made from. */
    private static final String CLASS_PATH =
            LIBRARIES + File.pathSeparator + joined(ENTRIES.stream().filter(entry -> !isLibrary(entry)));

    private static final Path ARCHIVE = made();

    private ClassArchive() {}

    /** The command for a main class, as {@link Child#java} gives it, with the archive. */
    static List<String> java(Path folder, String mainClass, Object... args) {
        return with(Child.java(folder, mainClass, args), CLASS_PATH, "-XX:SharedArchiveFile=" + ARCHIVE);
    }

    private static List<String> with(List<String> plain, String classPath, String... options) {
        List<String> command = new ArrayList<>(plain);
        command.set(command.indexOf("-cp") + 1, classPath);
        command.addAll(1, List.of(options));
        return command;
    }

    private static boolean isLibrary(String entry) {
        return entry.endsWith(".jar") && !Path.of(entry).toAbsolutePath().startsWith(Checkout.ROOT);
    }

    private static String joined(Stream<String> entries) {
        return entries.collect(Collectors.joining(File.pathSeparator));
    }

    /** The lock makes the other test JVM wait for the archive, and not make one too. */
    private static Path made() {
        Path folder = Path.of(
                        "target", "class-archive-" + Integer.toHexString((Runtime.version() + LIBRARIES).hashCode()))
                .toAbsolutePath();
        Path archive = folder.resolve("libraries.jsa");
        try (FileChannel channel = FileChannel.open(
                        Files.createDirectories(folder).resolve("lock"),
                        StandardOpenOption.CREATE,
                        StandardOpenOption.WRITE);
                FileLock ignored = channel.lock()) {
            if (!Files.exists(archive)) {
                Path scratch = Files.createTempDirectory(folder, "run");
                List<String> sample = Child.java(
                        scratch,
                        Main.class.getName(),
                        "simulate",
                        Checkout.ROOT.resolve("examples/industrial-park"),
                        "--to",
                        "2025-01-02",
                        "--kafka",
                        "embedded");
                run(scratch, with(sample, CLASS_PATH, "-XX:DumpLoadedClassList=classes.txt"));
                run(
                        scratch,
                        with(
                                sample,
                                LIBRARIES,
                                "-Xshare:dump",
                                "-XX:SharedClassListFile=classes.txt",
                                "-XX:SharedArchiveFile=new.jsa"));
                Files.move(scratch.resolve("new.jsa"), archive);
            }
            return archive;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void run(Path folder, List<String> command) {
        try (Child child = new Child(folder, command)) {
            assertThat(child.exitStatus()).as(child.output()).isZero();
        }
    }
}
