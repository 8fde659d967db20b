package example;

import io.parktwin.Parktwin;
import java.nio.file.Path;

/** Simulates the first week of a park, and prints what it cost. It takes the park, and a folder for the run. */
public final class Week {
    private Week() {}

    public static void main(String[] args) {
        var park = Parktwin.of(Path.of(args[0])).with("to", "2025-01-08").with("forecast", "yesterday");
        System.out.println(park.simulate(Path.of(args[1])).number("cost", "total"));
    }
}
