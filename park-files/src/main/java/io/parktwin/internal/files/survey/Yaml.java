package io.parktwin.internal.files.survey;

import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** Writes a user's texts into a park file, so that they stay texts. */
public final class Yaml {
    private Yaml() {}

    public static String text(String text) {
        if (text.matches("[\\p{L}_][\\p{L}\\d_./-]*") && !text.matches("(?i)null|true|false|yes|no")) {
            return text;
        }
        StringBuilder quoted = new StringBuilder("\"");
        text.chars()
                .forEach(c -> quoted.append(
                        c == '"' || c == '\\'
                                ? "\\" + (char) c
                                : Character.isISOControl(c) || (c >= 0x2028 && c <= 0x2029) || c >= 0xfeff
                                        ? String.format(Locale.ROOT, "\\u%04x", c)
                                        : String.valueOf((char) c)));
        return quoted.append('"').toString();
    }

    /** Takes keys and values that are YAML already. */
    static String flow(Map<String, String> entries) {
        return entries.entrySet().stream()
                .map(entry -> entry.getKey() + ": " + entry.getValue())
                .collect(Collectors.joining(", ", "{", "}"));
    }
}
