package io.parktwin.internal.core.keys;

import io.parktwin.internal.core.text.Suggestions;
import io.parktwin.internal.core.time.Durations;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** A set of keys. The keys that its reader asks for are the known ones; {@link #finish} reports the rest. */
public final class Section {
    private final Item self;
    private final boolean alreadyReported;
    private final Map<String, Item> entries = new LinkedHashMap<>();
    private final Map<String, Object> defaults = new LinkedHashMap<>();
    /** The keys that are given, and would otherwise have been filled in by {@link #byDefault}. */
    private final Set<String> ownDefaults = new HashSet<>();

    private final Set<String> overridden = new HashSet<>();
    private final Set<String> known = new LinkedHashSet<>();
    private final Map<String, String> missing = new LinkedHashMap<>();

    Section(Item self, boolean alreadyReported) {
        this.self = self;
        this.alreadyReported = alreadyReported;
    }

    Section(Item self, KeyNode.Mapping mapping) {
        this(self, false);
        entries.putAll(self.supplied);
        addAll(mapping, Collections.newSetFromMap(new IdentityHashMap<>()));
    }

    /** Adds a mapping's own keys, and then those that it merges in with {@code <<} and does not have. */
    private void addAll(KeyNode.Mapping mapping, Set<KeyNode> seen) {
        Set<String> own = new HashSet<>();
        List<KeyNode> merged = new ArrayList<>();
        for (Map.Entry<KeyNode, KeyNode> tuple :
                seen.add(mapping) ? mapping.entries : List.<Map.Entry<KeyNode, KeyNode>>of()) {
            KeyNode value = tuple.getValue();
            if (!(tuple.getKey() instanceof KeyNode.Scalar key)) {
                self.child("", tuple.getKey(), value)
                        .error("a key must be a plain name. Put quotes around text with { or [ in it.");
            } else if (key.value.equals("<<")) {
                merged.addAll(value instanceof KeyNode.Sequence several ? several.entries : List.of(value));
            } else {
                Item item = self.child(key.value, key, value);
                if (!own.add(key.value)) {
                    item.error(item.key() + " is given twice. Remove or rename one.");
                }
                entries.putIfAbsent(key.value, item);
            }
        }
        for (KeyNode node : merged) {
            if (node instanceof KeyNode.Mapping other) {
                addAll(other, seen);
            } else {
                self.error("<< takes the alias of a set of keys, like <<: *name.");
            }
        }
    }

    public Item self() {
        return self;
    }

    /** Whether a key is there, without making it a known one. */
    public boolean has(String key) {
        return entries.containsKey(key);
    }

    /** Whether the file itself gives a key. */
    public boolean isGiven(String key) {
        return has(key) && !defaults.containsKey(key);
    }

    /** Fills in a key that the file does not give. */
    public void byDefault(String key, Object value) {
        Item given = entries.get(key);
        if (given == null) {
            entries.put(key, self.made(key, value));
            defaults.put(key, value);
        } else if (ownDefaults.add(key) && given.restates(value)) {
            leaveUnstated(key);
        }
    }

    /** Sets a key to what the program has worked out. */
    public void put(String key, Object value) {
        entries.put(key, self.made(key, value));
        defaults.remove(key);
    }

    /** The defaults that were filled in and then read. */
    public Map<String, Object> usedDefaults() {
        Map<String, Object> used = new LinkedHashMap<>(defaults);
        used.keySet().retainAll(known);
        return used;
    }

    /** A copy in which another section's keys replace these. */
    public Section overriddenBy(Section other) {
        Section both = new Section(other.self, alreadyReported);
        both.entries.putAll(entries);
        both.entries.putAll(other.entries);
        both.overridden.addAll(other.entries.keySet());
        return both;
    }

    /** Whether a key is one of those that replaced another section's; see {@link #overriddenBy}. */
    public boolean isOverridden(String key) {
        return overridden.contains(key);
    }

    /** All entries, for a section whose keys are the user's own names. */
    public Map<String, Item> entries() {
        known.addAll(entries.keySet());
        return Collections.unmodifiableMap(entries);
    }

    public Optional<Item> get(String key) {
        known.add(key);
        return Optional.ofNullable(entries.get(key));
    }

    /** A key that has to be there. The example completes the sentence "Add key: ...". */
    public Optional<Item> require(String key, String example) {
        if (!entries.containsKey(key)) {
            missing.put(key, example);
        }
        return get(key);
    }

    /** The keys under a key; none if it is not given. */
    public Section sectionOrEmpty(String key) {
        return get(key).map(Item::section).orElseGet(() -> new Section(self, false));
    }

    /** A key's value as a reader makes it, or a default. */
    public <T> T valueOr(String key, Function<Item, T> reader, T otherwise) {
        T value = get(key).map(reader).orElse(otherwise);
        if (value.equals(otherwise) && !ownDefaults.contains(key)) {
            leaveUnstated(key);
        }
        return value;
    }

    /**
     * Leaves a key out of the fingerprint, except in an overriding section, where even a default value has an effect.
     */
    private void leaveUnstated(String key) {
        if (overridden.isEmpty()) {
            Optional.ofNullable(entries.get(key)).ifPresent(Item::leaveUnstated);
        }
    }

    public double number(String key, Range range, double otherwise) {
        return valueOr(key, item -> item.number(range), otherwise);
    }

    public boolean flag(String key, boolean otherwise) {
        return valueOr(key, Item::flag, otherwise);
    }

    public long seconds(String key, long otherwise) {
        return valueOr(key, item -> item.seconds().orElse(otherwise), otherwise);
    }

    /** A duration that may be a fraction of a second. */
    public double fractionalSeconds(String key, double otherwise) {
        return get(key).flatMap(item -> item.parsed(
                        text -> (text.matches("\\d*\\.\\d+s")
                                        ? Optional.of(Double.valueOf(text.replace("s", "")))
                                        : Durations.parse(text).stream()
                                                .mapToObj(whole -> (double) whole)
                                                .findFirst())
                                .filter(seconds -> seconds >= 0.01 && seconds <= 1e7),
                        "a duration such as 0.5s, 10s or 15min"))
                .orElse(otherwise);
    }

    public String text(String key, String otherwise) {
        return valueOr(key, Item::text, otherwise);
    }

    /** Reports a mistake at a key's line, or at the section's if the key is not given. */
    public void error(String key, String message) {
        entries.getOrDefault(key, self).error(message);
    }

    /** Reports unknown and missing keys. A misspelt required key is one mistake, not two. */
    public void finish() {
        entries.forEach((key, item) -> {
            if (!known.contains(key) && !defaults.containsKey(key)) {
                Optional<String> likely = Suggestions.likely(key, known);
                likely.ifPresent(missing::remove);
                String fix = likely.map(name -> "Did you mean " + name + "?")
                        .orElseGet(() -> "The nearest is "
                                + Suggestions.nearest(key, known).orElse("") + "; known here: "
                                + String.join(", ", known) + ".");
                item.error("unknown key " + item.key() + ". "
                        + (key.contains(":") ? "Put a space after the colon." : fix));
            }
        });
        if (!alreadyReported) {
            String prefix = self.key().isEmpty() ? "" : self.key() + ".";
            missing.forEach(
                    (key, example) -> self.error(prefix + key + " is missing. Add " + key + ": " + example + "."));
        }
    }
}
