package io.parktwin.internal.app.cli;

import io.parktwin.internal.app.run.ParkFlags;
import io.parktwin.internal.files.parkfile.LoadedPark;
import io.parktwin.internal.files.parkfile.Purpose;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What a command has of the outside world.
 *
 * @param terminal whether a person is watching standard error
 */
public record Console(PrintWriter out, PrintWriter err, boolean terminal, Map<String, String> environment) {
    private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}&&[^\\n]]");

    void print(String text) {
        line(out, text);
    }

    /** Loads a park, and prints its warnings. */
    LoadedPark load(Path park, ParkFlags flags, Purpose purpose) {
        LoadedPark loaded = flags.load(park, purpose, environment);
        warn(loaded);
        return loaded;
    }

    void warn(LoadedPark loaded) {
        loaded.warnings().forEach(warning -> tell("warning: " + warning));
    }

    void tell(String message) {
        line(err, message);
    }

    /** A name from a file must not be able to steer the terminal. */
    private static void line(PrintWriter writer, String text) {
        writer.println(CONTROL.matcher(text)
                .replaceAll(match -> Matcher.quoteReplacement(String.format(
                        Locale.ROOT, "\\u%04x", (int) match.group().charAt(0)))));
        writer.flush();
    }
}
