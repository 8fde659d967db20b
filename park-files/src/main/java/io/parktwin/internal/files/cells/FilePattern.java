package io.parktwin.internal.files.cells;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds the files that a path such as {@code meter-*.csv} stands for. */
public final class FilePattern {
    private static final int MOST_FILES = 4000;

    private FilePattern() {}

    /** Whether a text fits a pattern in which {@code *} stands for any text, in any letter case. */
    public static boolean fits(String pattern, String text) {
        return text.matches("(?isu)"
                + Stream.of(pattern.split("\\*+", -1)).map(Pattern::quote).collect(Collectors.joining(".*")));
    }

    /** In the order of their names. A file of exactly that name is no pattern. */
    public static List<Path> files(Path folder, String pattern) throws IOException {
        int cut = pattern.lastIndexOf('/') + 1;
        Path parent = folder.resolve(pattern.substring(0, cut));
        String name = pattern.substring(cut);
        if (!name.matches("(?s).*[*?{].*") || isFile(parent, name)) {
            return List.of(parent.resolve(name));
        }
        List<Path> found = new ArrayList<>();
        try (DirectoryStream<Path> all = Files.newDirectoryStream(parent, name.replace("[", "\\["))) {
            for (Path file : all) {
                // Hidden files, and the lock files of open workbooks.
                if (Files.isRegularFile(file)
                        && !String.valueOf(file.getFileName()).matches("(\\.|~\\$).*")) {
                    found.add(file);
                }
            }
        } catch (PatternSyntaxException e) {
            throw new IOException("it is no pattern such as meter-*.csv or {a,b}.csv", e);
        }
        if (found.isEmpty() || found.size() > MOST_FILES) {
            throw new IOException(
                    found.isEmpty()
                            ? "no file fits this pattern"
                            : "more than " + MOST_FILES + " files fit this pattern");
        }
        found.sort(Comparator.comparing(Path::toString));
        return found;
    }

    private static boolean isFile(Path parent, String name) {
        try {
            return Files.exists(parent.resolve(name));
        } catch (InvalidPathException notOnWindows) {
            return false;
        }
    }
}
