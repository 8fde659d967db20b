package io.parktwin.internal.core.text;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Keeps the secrets that a park file spells out from the copies that runs store. */
public final class Secrets {
    private static final Pattern SPELT_OUT = Pattern.compile(
            "(?im)((?:^|[\\s{,])\"?(?:token|password|authorization|x-api-key)\"?[ \\t]*:[ \\t]*+)(\"[^\"\\n]*\"|'[^'\\n]*'|[^\\s{\\[\"'&*#](?:\\{\\w+}|[^,}\\n])*)");

    private static final Pattern IN_ADDRESS =
            Pattern.compile("(?i)([?&][\\w-]*(?:token|key|secret|password)=)[^$&{}\\s\"',]+");

    private Secrets() {}

    /** The text with each such value replaced. One that is taken from the environment stays, and so does every line's place. */
    public static String masked(String parkText) {
        return SPELT_OUT
                .matcher(IN_ADDRESS.matcher(parkText).replaceAll("$1hidden"))
                .replaceAll(match -> Matcher.quoteReplacement(
                        match.group(2).matches(".*(\\$\\{|\\{token}).*")
                                ? match.group()
                                : match.group(1) + "\"hidden\""));
    }
}
