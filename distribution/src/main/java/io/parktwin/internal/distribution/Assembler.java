package io.parktwin.internal.distribution;

import static java.util.Objects.requireNonNull;

import io.parktwin.internal.app.cli.Main;
import io.parktwin.internal.app.run.RunMetadata;
import java.io.File;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.AutoComplete;

/** Lays the built program out in a folder, and packs that. */
public final class Assembler {
    private static final Pattern LEGAL = Pattern.compile("(?i)(.*/)?(licen[cs]e|notice|copying)[^/]*(?<!\\.class)");

    /** What a user needs of the checkout. */
    private static final List<String> COPIED = List.of("README.md", "LICENSE", "docs", "examples");

    private final Path project;
    private final Platform platform;
    private final Path home;

    private Assembler(Path project, Platform platform, Path home) {
        this.project = project;
        this.platform = platform;
        this.home = home;
    }

    /**
     * Run this from the project's root. The argument is a platform, by default this machine's. Prints the archive's
     * path.
     */
    public static void main(String[] args) throws IOException {
        Optional<Platform> platform = args.length == 0 ? Platform.ofThisMachine() : Platform.named(args[0]);
        if (platform.isEmpty() || args.length > 1) {
            System.err.println("Name one of these platforms: "
                    + Stream.of(Platform.values()).map(Platform::word).collect(Collectors.joining(", ")) + ".");
            System.exit(2);
        }
        System.out.println(build(Path.of(""), platform.orElseThrow(), Path.of("target")));
    }

    /** Returns the archive, which has its unpacked folder beside it. */
    static Path build(Path project, Platform platform, Path into) throws IOException {
        Path home = into.resolve("parktwin-" + RunMetadata.version() + "-" + platform.word());
        if (Files.exists(home)) {
            for (Path old :
                    walk(home).stream().sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(old);
            }
        }
        new Assembler(project, platform, home).layOut();
        return platform == Platform.WINDOWS_X64 ? Archives.zip(home) : Archives.tar(home);
    }

    private void layOut() throws IOException {
        for (String jar : Files.readString(project.resolve("distribution/target/classpath"))
                .split(File.pathSeparator, -1)) {
            add(Path.of(jar));
        }
        for (String name : COPIED) {
            for (Path file : walk(project.resolve(name))) {
                String relative = project.relativize(file).toString().replace(File.separatorChar, '/');
                if (Files.isRegularFile(file) && !relative.matches(".*/(runs|target|__pycache__)/.*")) {
                    copy(file, relative);
                }
            }
        }
        String launcher = platform == Platform.WINDOWS_X64 ? "bin/parktwin.cmd" : "bin/parktwin";
        copy(project.resolve("distribution/" + launcher), launcher);
        copy(project.resolve("docs/park.schema.json"), "share/park.schema.json");
        Files.writeString(home.resolve("share/completion.bash"), AutoComplete.bash("parktwin", Main.commands()));
        copy(project.resolve("distribution/target/THIRD-PARTY.txt"), "licenses/THIRD-PARTY.txt");
        copy(project.resolve("distribution/SOLVERS.txt"), "licenses/SOLVERS.txt");
    }

    /**
     * Adds a jar. OR-Tools' native libraries are unpacked here, since it would otherwise unpack them at every start.
     */
    private void add(Path jar) throws IOException {
        String name = String.valueOf(jar.getFileName());
        if (name.startsWith(platform.solver)) {
            try (FileSystem entries = FileSystems.newFileSystem(jar)) {
                for (Path library : walk(entries.getPath(platform.solver))) {
                    if (Files.isRegularFile(library)) {
                        copy(library, "lib/native/" + library.getFileName());
                    }
                }
            }
        } else if (Stream.of(Platform.values()).noneMatch(other -> name.startsWith(other.solver))) {
            try (FileSystem entries = FileSystems.newFileSystem(copy(jar, "lib/" + name))) {
                for (Path entry : walk(entries.getPath("/"))) {
                    if (platform.isForeign(entry.toString())) {
                        Files.delete(entry);
                    } else if (LEGAL.matcher(entry.toString()).matches() && Files.isRegularFile(entry)) {
                        copy(entry, "licenses/" + name.replace(".jar", "") + entry);
                    }
                }
            }
        }
    }

    private Path copy(Path file, String to) throws IOException {
        Path target = home.resolve(to);
        Files.createDirectories(requireNonNull(target.getParent()));
        return Files.copy(file, target);
    }

    static List<Path> walk(Path folder) throws IOException {
        try (Stream<Path> all = Files.walk(folder)) {
            return all.sorted().toList();
        }
    }
}
