package io.parktwin.internal.core.keys;

import io.parktwin.internal.core.problem.Problem;
import io.parktwin.internal.core.problem.RunFailure;
import io.parktwin.internal.core.text.Decimals;
import io.parktwin.internal.core.text.Suggestions;
import io.parktwin.internal.core.time.Durations;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One value of a YAML file. If it is read as the wrong type, it reports an error and returns a placeholder, so that
 * reading goes on. The placeholder for a number is NaN, which triggers no later check, so one mistake gives one error.
 */
public final class Item {
    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d+(_\\d+)*\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");
    private static final Pattern VARIABLE = Pattern.compile("\\$\\{(\\w+)}");

    private final KeyFile file;
    private final KeyNode node;
    private final String owner;
    private final String key;
    private final int line;

    /** The entries of a set of keys that was {@link #made}. */
    final Map<String, Item> supplied = new LinkedHashMap<>();

    Item(KeyFile file, KeyNode node, String owner, String key, int line) {
        this.file = file;
        this.node = node;
        this.owner = owner;
        this.key = key;
        this.line = line;
    }

    /** The top of a file. */
    public static Item root(KeyFile file, KeyNode node) {
        return new Item(file, node, "", "", 1);
    }

    /** Its dotted path within its owner. */
    public String key() {
        return key;
    }

    /** The name of the device or other thing that it belongs to. */
    public String owner() {
        return owner;
    }

    /** The top of another file, whose mistakes are reported with those of this one. */
    public Item parseFile(String name, String text) {
        return file.parseOther(name, text);
    }

    /** Its dotted path, owner included. */
    public String path() {
        return owner.isEmpty() || key.isEmpty() ? owner + key : owner + "." + key;
    }

    /** The same value as a thing with a name of its own, such as a device. Messages about it start with that name. */
    public Item asOwner(String name) {
        return new Item(file, node, name, "", line);
    }

    /** Two items are equal if they are the same node at the same path. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Item item
                && item.node.equals(node)
                && item.path().equals(path());
    }

    @Override
    public int hashCode() {
        return node.hashCode();
    }

    public Map<String, String> environment() {
        return file.environment();
    }

    public boolean isSection() {
        return node instanceof KeyNode.Mapping;
    }

    public boolean isList() {
        return node instanceof KeyNode.Sequence;
    }

    public boolean isNumber() {
        return node instanceof KeyNode.Scalar && NUMBER.matcher(text()).matches();
    }

    /** Whether nothing follows its key. */
    public boolean isBlank() {
        return node instanceof KeyNode.Scalar scalar
                && !scalar.quoted
                && Set.of("", "~", "null").contains(scalar.value);
    }

    /** Whether it is blank, zero or false, or holds only such values. */
    public boolean holdsNothing() {
        return holdsNothing(node);
    }

    private static boolean holdsNothing(KeyNode node) {
        if (node instanceof KeyNode.Scalar scalar) {
            return scalar.value.matches("|~|null|false|0|0?\\.0+");
        }
        return node instanceof KeyNode.Sequence list
                ? list.entries.stream().allMatch(Item::holdsNothing)
                : ((KeyNode.Mapping) node).entries.stream().allMatch(entry -> holdsNothing(entry.getValue()));
    }

    public boolean isEmptyList() {
        return node instanceof KeyNode.Sequence list && list.entries.isEmpty();
    }

    public boolean is(String word) {
        return node instanceof KeyNode.Scalar scalar && scalar.value.equals(word);
    }

    public void error(String message) {
        file.problems().error(problem(message));
    }

    /** Reports why what it names could not be read. An outage is no mistake in the file, so it ends the command as a failure.
     *
     * @throws RunFailure for an outage
     */
    public void failed(RuntimeException reason) {
        if (reason instanceof RunFailure failure && failure.isOutage()) {
            throw RunFailure.outage(problem(String.valueOf(reason.getMessage())).toString(), reason);
        }
        error(String.valueOf(reason.getMessage()));
    }

    public void warning(String message) {
        file.problems().warning(problem(message));
    }

    private Problem problem(String message) {
        return new Problem(file.name(), line, owner.isEmpty() ? message : owner + ": " + message);
    }

    /** Reports that it is not what its key takes. */
    public void expected(String what) {
        String found = isBlank()
                ? "empty"
                : node instanceof KeyNode.Scalar scalar
                        ? "\"" + scalar.value + "\""
                        : isList() ? "a list" : "a set of keys";
        error((key.isEmpty() ? "this" : key) + " is " + found + ". Write " + what + ".");
    }

    public String text() {
        if (!(node instanceof KeyNode.Scalar scalar)) {
            expected("one word or a text in quotes");
            return "";
        }
        if (!scalar.value.contains("${")) {
            return scalar.value;
        }
        return VARIABLE.matcher(scalar.value).replaceAll(match -> {
            String value = file.environment().get(match.group(1));
            if (value == null) {
                error(key + " uses the environment variable " + match.group(1)
                        + ", which is not set. Set it, or write the value here.");
            }
            return Matcher.quoteReplacement(value == null ? "" : value);
        });
    }

    /** Parses the text with {@code parser}. If that fails, reports that {@code what} was expected and returns empty. */
    public <T> Optional<T> parsed(Function<String, Optional<T>> parser, String what) {
        Optional<T> value = node instanceof KeyNode.Scalar && !isBlank() ? parser.apply(text()) : Optional.empty();
        if (usesUnsetVariable()) {
            return Optional.empty();
        }
        if (value.isEmpty()) {
            expected(what);
        }
        return value;
    }

    /** Whether it names an environment variable that is not set. */
    public boolean usesUnsetVariable() {
        return node instanceof KeyNode.Scalar scalar
                && scalar.value.contains("${")
                && VARIABLE.matcher(scalar.value)
                        .results()
                        .anyMatch(match -> !file.environment().containsKey(match.group(1)));
    }

    public double number(Range range) {
        double value = parsed(
                        text -> NUMBER.matcher(text).matches()
                                ? Optional.of(Double.parseDouble(text.replace("_", "")))
                                : Optional.empty(),
                        "a plain number such as 250 or 0.9, with no unit")
                .orElse(Double.NaN);
        if (Double.isNaN(value) || range.holds(value)) {
            return value;
        }
        error(key + " is " + Decimals.brief(value) + ", but " + range.demand(value)
                + (range.fitsAsPercent(value)
                        ? " For " + Decimals.brief(value) + " %, write " + Decimals.brief(value / 100) + "."
                        : ""));
        return Double.NaN;
    }

    public int count(int least, int most) {
        return parsed(
                        text -> Optional.of(text)
                                .filter(t -> t.matches("\\d{1,9}"))
                                .map(Integer::parseInt)
                                .filter(n -> n >= least && n <= most),
                        "a whole number from " + least + " to " + most)
                .orElse(Math.max(least, 1));
    }

    public boolean flag() {
        return parsed(
                        text -> switch (text.toLowerCase(Locale.ROOT)) {
                            case "true", "yes" -> Optional.of(true);
                            case "false", "no" -> Optional.of(false);
                            default -> Optional.empty();
                        },
                        "true or false")
                .orElse(false);
    }

    /** A duration in seconds. */
    public Optional<Long> seconds() {
        return is("0")
                ? Optional.of(0L)
                : parsed(
                        text -> Durations.parse(text).stream().boxed().findFirst(),
                        "a duration such as 10s, 15min, 3h or 2d");
    }

    public Optional<ZoneId> zone() {
        return parsed(Optional::of, "an IANA zone such as Europe/Berlin").flatMap(text -> {
            try {
                return Optional.of(ZoneId.of(text));
            } catch (DateTimeException e) {
                expected("an IANA zone such as "
                        + Suggestions.likely(text, new TreeSet<>(ZoneId.getAvailableZoneIds()))
                                .orElse("Europe/Berlin"));
                return Optional.empty();
            }
        });
    }

    /** One of some words. */
    public Optional<String> oneOf(Collection<String> choices) {
        Optional<String> word = parsed(Optional::of, "one of: " + Suggestions.list(choices));
        if (word.isPresent() && !choices.contains(word.get())) {
            error(key + " \"" + word.get() + "\" is not known. " + Suggestions.fix(word.get(), choices));
            return Optional.empty();
        }
        return word;
    }

    /** One of an enum's constants, written in lower case. */
    public <E extends Enum<E>> Optional<E> oneOf(Class<E> type) {
        List<String> words = Arrays.stream(type.getEnumConstants())
                .map(e -> e.name().toLowerCase(Locale.ROOT))
                .toList();
        return oneOf(words).map(word -> type.getEnumConstants()[words.indexOf(word)]);
    }

    public List<Item> list() {
        if (!(node instanceof KeyNode.Sequence sequence) || sequence.entries.isEmpty()) {
            error(key + " must be a list with at least one entry, like [a, b].");
            return List.of();
        }
        return sequence.entries.stream()
                .map(entry -> new Item(file, entry, owner, key, lineOf(entry)))
                .toList();
    }

    public Section section() {
        if (node instanceof KeyNode.Mapping mapping) {
            return new Section(this, mapping);
        }
        if (!isBlank()) {
            expected("keys with values, like {key: value}");
        }
        return new Section(this, !isBlank());
    }

    /** Leaves this value out of {@link #state}, and so out of the park's fingerprint. */
    public void leaveUnstated() {
        file.unstated().add(this);
    }

    /** Adds this value and all under it to {@code stated}, by dotted path. Values are normalised: 1h equals 60min. */
    public void state(String path, Map<String, String> stated) {
        if (file.unstated().contains(this)) {
            return;
        }
        if (isSection()) {
            stated.put(path, "{}");
            section().entries().forEach((name, entry) -> entry.state(path + "." + name, stated));
        } else if (isList()) {
            List<Item> entries = list();
            IntStream.range(0, entries.size()).forEach(i -> entries.get(i).state(path + "." + i, stated));
        } else {
            stated.put(path, plainSpelling(text()));
        }
    }

    /** Whether this is a scalar that equals {@code value} once both are normalised. */
    boolean restates(Object value) {
        return node instanceof KeyNode.Scalar scalar
                && plainSpelling(scalar.value).equals(plainSpelling(String.valueOf(value)));
    }

    private static String plainSpelling(String text) {
        if (NUMBER.matcher(text).matches()) {
            return Double.toHexString(Double.parseDouble(text.replace("_", "")) + 0.0);
        }
        return Durations.parse(text).stream()
                .mapToObj(seconds -> seconds + "s")
                .findFirst()
                .orElse(text);
    }

    Item child(String name, KeyNode keyNode, KeyNode value) {
        return new Item(file, value, owner, key.isEmpty() ? name : key + "." + name, lineOf(keyNode));
    }

    /** A value that the program supplies has no line of its own, and is reported at the line of what holds it. */
    private int lineOf(KeyNode other) {
        return other.line > 0 ? other.line : line;
    }

    /** A value under this one that the program supplies: a text, a number, a list, a map, or another item. */
    public Item made(String name, Object value) {
        if (value instanceof Item item) {
            return item;
        }
        Item made = new Item(file, node(value), owner, key.isEmpty() ? name : key + "." + name, line);
        if (value instanceof Map<?, ?> map) {
            map.forEach(
                    (part, entry) -> made.supplied.put(String.valueOf(part), made.made(String.valueOf(part), entry)));
        }
        return made;
    }

    private static KeyNode node(Object value) {
        if (value instanceof Map<?, ?>) {
            return new KeyNode.Mapping(0, List.of());
        } else if (value instanceof List<?> list) {
            return new KeyNode.Sequence(0, list.stream().map(Item::node).toList());
        }
        return new KeyNode.Scalar(0, String.valueOf(value), true);
    }
}
