package io.parktwin.internal.core.text;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;

/** Finds what a user probably meant. */
public final class Suggestions {
    private static final int MOST_LISTED = 20;

    private Suggestions() {}

    /** The choice that is nearest to a word, however far that is. */
    public static Optional<String> nearest(String word, Collection<String> choices) {
        return choices.stream().min(Comparator.comparingDouble(choice -> unlikeness(word, choice)));
    }

    /** The nearest choice, if it is near enough to be a slip. */
    public static Optional<String> likely(String word, Collection<String> choices) {
        return nearest(word, choices).filter(choice -> unlikeness(word, choice) <= 0.5);
    }

    /** A sentence that names the likely choice, or else all of them. */
    public static String fix(String word, Collection<String> choices) {
        return likely(word, choices)
                .map(choice -> "Did you mean " + choice + "?")
                .orElseGet(() -> "Use one of: " + list(choices) + ".");
    }

    public static String list(Collection<String> choices) {
        return choices.stream().limit(MOST_LISTED).collect(Collectors.joining(", "))
                + (choices.size() > MOST_LISTED ? ", ..." : "");
    }

    /** From 0 for the same word to 1. A word that is part of the other, like a key without its unit, is near. */
    private static double unlikeness(String word, String choice) {
        String a = word.substring(0, Math.min(word.length(), 100)).toLowerCase(Locale.ROOT);
        String b = choice.toLowerCase(Locale.ROOT);
        double share = (double) edits(a, b) / Math.max(1, Math.max(a.length(), b.length()));
        return Math.min(a.length(), b.length()) >= 3 && (a.contains(b) || b.contains(a)) ? share * 0.4 : share;
    }

    /** Insertions, deletions, replacements and swaps of neighbours. */
    private static int edits(String a, String b) {
        int[][] d = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    d[i][j] = i + j;
                    continue;
                }
                d[i][j] = Math.min(
                        Math.min(d[i - 1][j], d[i][j - 1]) + 1,
                        d[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1));
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    d[i][j] = Math.min(d[i][j], d[i - 2][j - 2] + 1);
                }
            }
        }
        return d[a.length()][b.length()];
    }
}
