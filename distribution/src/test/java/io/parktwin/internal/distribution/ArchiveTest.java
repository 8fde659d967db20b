package io.parktwin.internal.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import io.parktwin.internal.app.cli.Main;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Builds the archive, unpacks it outside the checkout, and follows the manual there. */
@Tag("process")
class ArchiveTest {
    private static final Path PROJECT = Path.of("..");
    private static final Pattern BLOCK = Pattern.compile("(?ms)^```(sh|shell)\n(.*?)^```");
    private static final Platform PLATFORM = Platform.ofThisMachine().orElseThrow();

    @TempDir
    static Path scratch;

    private static Path home;

    @BeforeAll
    static void unpack() throws IOException, InterruptedException {
        Path archive = Assembler.build(PROJECT, PLATFORM, Path.of("target"));
        home = Files.createDirectory(scratch.resolve("a folder"));
        assertThat(new ProcessBuilder("tar", "-xzf", archive.toString(), "-C", home.toString(), "--strip-components=1")
                        .inheritIO()
                        .start()
                        .waitFor())
                .isZero();
        Files.createSymbolicLink(home.resolve("parktwin"), Path.of("bin/parktwin"));
    }

    @Test
    void itHasItsPartsAndOnlyItsOwnNativeLibraries() throws IOException {
        assertThat(home.resolve("licenses/THIRD-PARTY.txt"))
                .content()
                .contains("picocli", "ortools-java")
                .doesNotContain("junit", "Unknown");
        assertThat(home.resolve("share/completion.bash")).content().contains("simulate", "--horizon");
        assertThat(home.resolve("share/park.schema.json")).isNotEmptyFile();
        List<String> natives = new ArrayList<>();
        for (Path jar : Assembler.walk(home.resolve("lib"))) {
            if (jar.toString().endsWith(".jar")) {
                try (ZipFile entries = new ZipFile(jar.toFile())) {
                    entries.stream()
                            .map(ZipEntry::getName)
                            .filter(name -> name.matches(".*\\.(so|dll|dylib|jnilib)"))
                            .forEach(natives::add);
                }
            }
        }
        assertThat(natives.stream().map(name -> Path.of(name).getFileName())).doesNotHaveDuplicates();
        assertThat(natives)
                .anyMatch(name -> name.contains("sqlite"))
                .anyMatch(name -> name.contains("jnidispatch"))
                .noneMatch(name -> name.endsWith(".dll"));
    }

    @ParameterizedTest
    @CsvSource({
        "windows-x64, win/amd64/z.dll, darwin/x86_64/z.dylib",
        "windows-x64, jna/win32-x86-64/j.dll, jna/win32-x86/j.dll",
        "macos-arm64, native/Mac/aarch64/s.dylib, native/Linux/aarch64/s.so",
        "linux-arm64, nativ/Linux/arm64/j.so, native/Linux/android-aarch64/s.so",
        "linux-x64, /linux/amd64/z.so, native/Linux-Musl/x86_64/s.so"
    })
    void eachPlatformKnowsItsOwn(String name, String own, String foreign) {
        assertThat(Stream.of(own, foreign).filter(Platform.named(name).orElseThrow()::isForeign))
                .containsExactly(foreign);
    }

    static Stream<String> pages() throws IOException {
        return Stream.concat(
                Stream.of("README.md"),
                Assembler.walk(PROJECT.resolve("docs")).stream()
                        .map(page -> "docs/" + page.getFileName())
                        .filter(name -> name.endsWith(".md")));
    }

    /**
     * A block marked {@code sh} is run. One marked {@code shell} needs the checkout, a server or several terminals, so only
     * its flags are checked.
     */
    @ParameterizedTest
    @MethodSource("pages")
    @Execution(ExecutionMode.CONCURRENT)
    void aPagesCommandsRunAndItsLinksLead(String page) throws IOException, InterruptedException {
        String text = Files.readString(PROJECT.resolve(page));
        List<String> script = new ArrayList<>();
        BLOCK.matcher(text)
                .results()
                .forEach(block -> block.group(2).replace("\\\n", "").lines().forEach(line -> {
                    if (block.group(1).equals("sh")) {
                        script.add(line);
                    } else if (line.startsWith("./parktwin ")) {
                        Main.commands()
                                .setCaseInsensitiveEnumValuesAllowed(true)
                                .parseArgs(line.replaceAll("^\\S+ | +#.*", "").split(" +", -1));
                    }
                }));
        assertThat(Pattern.compile("]\\(([^)#:]+)[)#]")
                        .matcher(text)
                        .results()
                        .map(link -> PROJECT.resolve(page).resolveSibling(link.group(1))))
                .allMatch(Files::exists);
        if (!script.isEmpty()) {
            run(script);
        }
    }

    /** A server gets a free port in place of the manual's, and the next line waits until it listens. */
    private static void run(List<String> lines) throws IOException, InterruptedException {
        String script = lines.stream()
                .map(line -> line.startsWith("./parktwin serve ")
                        ? line.replaceAll(" +#.*", "") + " --port 8080 & listens 8080"
                        : line.contains("battery.py") ? line.replaceAll(" +#.*", "") + " & listens 5020" : line)
                .collect(Collectors.joining("\n", """
                set -ex -o pipefail
                trap 'for job in $(jobs -p); do kill $job; done; wait' EXIT
                listens() { until (: </dev/tcp/127.0.0.1/$1) 2>/dev/null; do kill -0 $!; sleep 0.2; done; sleep 2; }
                """, "\n"));
        for (String port : List.of("8080", "5020")) {
            try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
                script = script.replaceAll("\\b" + port + "\\b", String.valueOf(free.getLocalPort()));
                if (port.equals("5020") && String.join("", lines).contains(port)) {
                    Files.writeString(
                            home.resolve("examples/bench/park.yaml"),
                            Files.readString(PROJECT.resolve("examples/bench/park.yaml"))
                                    .replace(port, String.valueOf(free.getLocalPort())));
                }
            }
        }
        Path log = Files.createTempFile(scratch, "page", ".log");
        Process shell = new ProcessBuilder("bash", "-c", script)
                .directory(home.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        if (!shell.waitFor(5, TimeUnit.MINUTES)) {
            shell.descendants().forEach(ProcessHandle::destroyForcibly);
            shell.destroyForcibly();
        }
        assertThat(shell.waitFor()).as(Files.readString(log)).isZero();
    }
}
