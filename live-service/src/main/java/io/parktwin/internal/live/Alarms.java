package io.parktwin.internal.live;

import io.parktwin.internal.core.live.Alarm;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** The alarms of a live park. One stays listed until it has both ended and been acknowledged. Any thread may call it. */
public final class Alarms {

    private record Key(Alarm.Kind kind, String subject) {}

    private final Map<Key, Alarm> listed = new LinkedHashMap<>();
    private final Map<Key, Long> changingSince = new HashMap<>();
    private final Consumer<Alarm> listener;
    private int count;

    /** Takes what hears of each alarm that is raised, ends or is acknowledged. */
    public Alarms(Consumer<Alarm> listener) {
        this.listener = listener;
    }

    /** Goes on with the alarms of an earlier process. An active one that nothing watches any more is ended. */
    synchronized void resume(List<Alarm> logged, Predicate<Alarm> watched) {
        for (Alarm alarm : logged) {
            count = Math.max(count, alarm.id());
            Key key = new Key(alarm.kind(), alarm.subject());
            if (alarm.active() && !watched.test(alarm)) {
                put(
                        key,
                        new Alarm(
                                alarm.id(),
                                alarm.kind(),
                                alarm.subject(),
                                alarm.message(),
                                alarm.millis(),
                                false,
                                alarm.acknowledged()));
            } else if (alarm.active() || !alarm.acknowledged()) {
                listed.put(key, alarm);
            }
        }
    }

    /** Follows a condition. An alarm is raised at a severity of 1, and ends below one half; either only once that has lasted for some time. A severity of NaN changes nothing. */
    public synchronized void watch(
            Alarm.Kind kind,
            String subject,
            double severity,
            long millis,
            long lastingMillis,
            Supplier<String> message) {
        Key key = new Key(kind, subject);
        Alarm alarm = listed.get(key);
        boolean active = alarm != null && alarm.active();
        if (active ? !(severity < 0.5) : !(severity >= 1)) {
            changingSince.remove(key);
        } else if (millis - changingSince.computeIfAbsent(key, begun -> millis) >= lastingMillis) {
            changingSince.remove(key);
            put(
                    key,
                    alarm != null && active
                            ? new Alarm(
                                    alarm.id(),
                                    kind,
                                    subject,
                                    alarm.message(),
                                    alarm.millis(),
                                    false,
                                    alarm.acknowledged())
                            : new Alarm(
                                    alarm == null ? ++count : alarm.id(),
                                    kind,
                                    subject,
                                    message.get(),
                                    millis,
                                    true,
                                    false));
        }
    }

    /** Says whether there is such an alarm. */
    public synchronized boolean acknowledge(int id) {
        Optional<Alarm> found =
                listed.values().stream().filter(alarm -> alarm.id() == id).findFirst();
        found.filter(alarm -> !alarm.acknowledged())
                .ifPresent(alarm -> put(
                        new Key(alarm.kind(), alarm.subject()),
                        new Alarm(
                                id,
                                alarm.kind(),
                                alarm.subject(),
                                alarm.message(),
                                alarm.millis(),
                                alarm.active(),
                                true)));
        return found.isPresent();
    }

    private void put(Key key, Alarm alarm) {
        listed.compute(key, (same, before) -> alarm.active() || !alarm.acknowledged() ? alarm : null);
        listener.accept(alarm);
    }

    /** The active ones first, and the newest first among them. */
    public synchronized List<Alarm> listed() {
        return listed.values().stream()
                .sorted(Comparator.comparing(Alarm::active)
                        .thenComparingLong(Alarm::millis)
                        .reversed())
                .toList();
    }

    /** Gives an active alarm a new text, and has it acknowledged again. */
    public synchronized void update(Alarm.Kind kind, String subject, long millis, String message) {
        Key key = new Key(kind, subject);
        Alarm alarm = listed.get(key);
        if (alarm != null && alarm.active() && !alarm.message().equals(message)) {
            put(key, new Alarm(alarm.id(), kind, subject, message, millis, true, false));
        }
    }
}
