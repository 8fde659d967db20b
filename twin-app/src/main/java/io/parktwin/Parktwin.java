package io.parktwin;

import io.parktwin.internal.app.cli.Console;
import io.parktwin.internal.app.cli.Main;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * A park file, with the flags to run it with. It does just what the commands of the same names do, within this process.
 * It is immutable, and any thread may use it.
 */
public final class Parktwin {
    private final Path park;
    private final Map<String, String> flags;

    private Parktwin(Path park, Map<String, String> flags) {
        this.park = park;
        this.flags = flags;
    }

    /** Takes a park file, or a folder with a {@code park.yaml}. It is read when it is checked or run. */
    public static Parktwin of(Path park) {
        return new Parktwin(park.toAbsolutePath(), Map.of());
    }

    /** The same with a flag, named without its dashes: {@code with("from", "2025-07-01")}, or {@code with("overwrite", "true")}. */
    public Parktwin with(String flag, String value) {
        if (!flag.matches("[a-z][a-z-]*")
                || Set.of("help", "version", "json", "out").contains(flag)) {
            throw new ParktwinException(
                    "\"" + flag + "\" is no flag for a run. Name one without its dashes, such as from.", true);
        }
        Map<String, String> more = new TreeMap<>(flags);
        more.put(flag, value);
        return new Parktwin(park, more);
    }

    /** Validates the park. It takes only the flags of {@code parktwin check}. */
    public Result check() {
        return run("check");
    }

    /** Finds the optimum with every series known, and writes the run to a folder. */
    public Result dispatch(Path out) {
        return run("dispatch", "--out=" + out);
    }

    /** Runs the closed loop, and writes the run to a folder. */
    public Result simulate(Path out) {
        return run("simulate", "--out=" + out);
    }

    /** Chooses sizes, and writes the plan and its park file to a folder. */
    public Result plan(Path out) {
        return run("plan", "--out=" + out);
    }

    private Result run(String... command) {
        List<String> line = new ArrayList<>(List.of(command));
        flags.forEach((flag, value) -> line.add("--" + flag + "=" + value));
        line.addAll(List.of("--json", park.toString()));
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Main.run(
                new Console(new PrintWriter(out), new PrintWriter(err), false, System.getenv()),
                line.toArray(String[]::new));
        if (status == Main.FAILED || status == Main.BAD_INPUT) {
            throw new ParktwinException(err.toString().strip(), status == Main.BAD_INPUT);
        }
        return new Result(out.toString(), err.toString().lines().toList());
    }
}
