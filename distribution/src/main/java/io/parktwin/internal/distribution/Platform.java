package io.parktwin.internal.distribution;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What an archive can be built for: the platforms that OR-Tools has libraries for. */
enum Platform {
    LINUX_X64("linux-x86-64", "linux", "x86[-_]64|amd64"),
    LINUX_ARM64("linux-aarch64", "linux", "aarch64|arm64"),
    MACOS_X64("darwin-x86-64", "darwin|mac", "x86[-_]64|amd64"),
    MACOS_ARM64("darwin-aarch64", "darwin|mac", "aarch64|arm64"),
    WINDOWS_X64("win32-x86-64", "win|win32|windows", "x86[-_]64|amd64");

    private static final Pattern NATIVE = Pattern.compile(".*\\.(so[.\\d]*|dll|dylib|jnilib|a)");

    /** The name of the solver's jar, and of the folder in it. */
    final String solver;

    private final Pattern folder;

    Platform(String solver, String system, String processor) {
        this.solver = "ortools-" + solver;
        this.folder = Pattern.compile("(?i)(.*[-/])?(" + system + ")[-/](" + processor + ")/.*");
    }

    String word() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    static Optional<Platform> named(String word) {
        return Stream.of(values())
                .filter(platform -> platform.word().equals(word))
                .findFirst();
    }

    static Optional<Platform> ofThisMachine() {
        String own = System.getProperty("os.name").replaceFirst(" .*", "") + "/" + System.getProperty("os.arch") + "/";
        return Stream.of(values())
                .filter(platform -> platform.folder.matcher(own).matches())
                .findFirst();
    }

    /** Whether an entry of a jar is a native library of another platform. */
    boolean isForeign(String entry) {
        return NATIVE.matcher(entry).matches() && !folder.matcher(entry).matches();
    }
}
