package io.parktwin.internal.core.park;

import io.parktwin.internal.core.time.Timeline;
import java.lang.reflect.RecordComponent;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.Collection;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A hash of all that decides a run's result: the devices, the settings and the data. Comments, layout and where the
 * files lie do not count. It walks the records, so that a new field cannot be forgotten.
 */
public final class Fingerprint {
    private final MessageDigest digest;

    private Fingerprint(Object parts) {
        try {
            digest = MessageDigest.getInstance("SHA-256");
            add(parts);
        } catch (NoSuchAlgorithmException | ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }

    public static String of(Study study) {
        Park park = study.park();
        return new Fingerprint(List.of(
                        park.timeline(),
                        park.carbonPrice(),
                        park.unservedPrice(),
                        park.buses(),
                        park.devices(),
                        park.actual(),
                        park.external(),
                        park.dispatch(),
                        study.series().series().stream()
                                .flatMap(one -> Stream.concat(Stream.of(one), one.drivers().stream()))
                                .map(one -> List.of(one.name(), one.values(), one.historySteps(), one.foresight()))
                                .toList()))
                .hex();
    }

    public static String ofAll(Object... parts) {
        return new Fingerprint(List.of(parts)).hex();
    }

    /** Whether two records, or lists of them, are equal down to the contents of their arrays. */
    public static boolean same(Object one, Object other) {
        return new Fingerprint(one).hex().equals(new Fingerprint(other).hex());
    }

    private String hex() {
        return HexFormat.of().formatHex(digest.digest());
    }

    private void add(@Nullable Object value) throws ReflectiveOperationException {

        if (value instanceof Record record) {
            add(record.getClass().getSimpleName());
            for (RecordComponent component : record.getClass().getRecordComponents()) {
                add(component.getAccessor().invoke(record));
            }
        } else if (value instanceof Collection<?> all) {
            add(all.size());
            for (Object element : all) {
                add(element);
            }
        } else if (value instanceof Timeline timeline) {
            add(List.of(timeline.zone().getId(), timeline.epochSecond(0), timeline.stepSeconds(), timeline.steps()));
        } else if (value instanceof Double number) {
            add(new double[] {number});
        } else if (value instanceof double[] numbers) {
            ByteBuffer bytes = ByteBuffer.allocate(Long.BYTES);
            Arrays.stream(numbers)
                    .forEach(number -> digest.update(
                            bytes.putLong(0, Double.doubleToLongBits(number)).array()));
        } else {
            digest.update(((value instanceof int[] wholes ? Arrays.toString(wholes) : value) + "\0")
                    .getBytes(StandardCharsets.UTF_8));
        }
    }
}
