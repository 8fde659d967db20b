package io.parktwin.internal.core.park;

import io.parktwin.internal.core.series.Value;
import io.parktwin.internal.core.time.Timeline;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The fingerprint that release 0.1.0 stored, so that its runs and searches can still be resumed. It hashed every
 * component of every record, in order. The table below lists those components as they were then, and is never extended:
 * a component that has been added since has to be empty, or the park is not one that the release could have run.
 */
public final class FirstFingerprint {
    private static final Map<String, List<String>> COMPONENTS = """
        Bus name carrier
        Value series constant factor
        Pollution kgPerKwh costPerKwh
        Grid name bus imports exports tariff
        Side maxKw price co2Kg billingUnitKwh pollution
        DemandCharge perKw intervalSeconds
        Load name bus demandKw interruptibleKw interruptionPrice
        Source name bus capacityKw availability curtailable costPerKwh co2KgPerKwh pollution
        Vent name bus maxKw costPerKwh
        Storage name bus capacityKwh minKwh maxKwh charge discharge lossPerHour initialKwh cyclic ending finalKwh usable wearPerKwh
        Direction maxKw efficiency costPerKwh
        Converter name ports units modes commitment rampKwPerHour initial usable pollution
        Mode name inputPort ratedPort minKw points auxiliary costPerKwh co2KgPerKwh curved
        Point ratedKw outputs
        Commitment mustRun minUpSeconds minDownSeconds startCost coldCost coolingSeconds
        Initial running sinceSeconds kw
        Quota name grid limit used excessPrice
        DispatchSettings strategy horizonSeconds everySeconds gap timeLimitSeconds nodeLimit objective confidence
        Objective cost co2 flat peak
        Confidence balance cost errors
        Known
        FromPast method
        Supplied values historySteps
        Issued issues reach
        Issue knownStep edges values low high
        Planning discountRate investments days targets convertibility settings candidates
        Investment device kind least most standing smallest sizeOfOne cost lifeYears fixedOm follows
        Days kind named count samples
        NamedDay date weight
        Targets budget co2Kg renewableShare convertibility tolerance
        Convertibility pathFactors peakKw
        """.lines()
            .map(line -> List.of(line.split(" ", -1)))
            .collect(Collectors.toMap(words -> words.get(0), words -> words.subList(1, words.size())));

    private final Digest digest = new Digest();

    private FirstFingerprint(Object... parts) {
        add(List.of(parts));
    }

    public static String of(Study study) {
        Park park = study.park();
        Timeline timeline = park.timeline();
        return new FirstFingerprint(
                        List.of(
                                timeline.zone().getId(),
                                timeline.epochSecond(0),
                                timeline.stepSeconds(),
                                timeline.steps()),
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
                                .toList())
                .digest.hex();
    }

    public static String ofPlan(Study study, Planning planning, Map<String, String> flags) {
        return new FirstFingerprint(of(study), planning, new TreeMap<>(flags).toString()).digest.hex();
    }

    private void add(@Nullable Object value) {
        if (value instanceof Record record) {
            addRecord(record);
        } else if (value instanceof Collection<?> all) {
            digest.text(all.size());
            all.forEach(this::add);
        } else if (value instanceof Double number) {
            digest.numbers(number);
        } else if (value instanceof double[] numbers) {
            digest.numbers(numbers);
        } else {
            digest.text(value instanceof int[] wholes ? Arrays.toString(wholes) : value);
        }
    }

    private void addRecord(Record record) {
        Map<String, @Nullable Object> components = new TreeMap<>();
        Stream.of(record.getClass().getRecordComponents())
                .forEach(component -> components.put(component.getName(), DeviceFigures.valueOf(component, record)));
        if (record instanceof Investment one) {
            // Its cost was three figures of its own, and only a capacity could be sized.
            components.putAll(Map.of(
                    "cost",
                    one.cost().perSize(),
                    "lifeYears",
                    one.cost().lifeYears(),
                    "fixedOm",
                    one.cost().fixedOm(),
                    "fixed",
                    one.cost().fixed(),
                    "grant",
                    one.cost().grant(),
                    "sunk",
                    one.cost().sunk(),
                    "figure",
                    one.figure() != Investment.Figure.CAPACITY));
        }
        components.remove("future", new Planning.Future(OptionalInt.empty(), 0));
        // It only says whether the gap and the node limit were stated.
        components.remove("thorough");
        digest.text(record.getClass().getSimpleName());
        for (String name : COMPONENTS.getOrDefault(record.getClass().getSimpleName(), List.of())) {
            Object value = components.remove(name);
            // A tariff was one demand charge, or null.
            add(
                    name.equals("tariff") && value instanceof List<?> tariff && tariff.size() <= 1
                            ? tariff.stream().findFirst().orElse(null)
                            : value);
        }
        components.forEach((name, value) -> {
            if (!isEmpty(value)) {
                digest.text(name);
            }
        });
    }

    private static boolean isEmpty(@Nullable Object value) {
        return value == null
                || List.of(false, "", List.of(), Set.of(), Map.of(), Optional.empty(), Value.ZERO)
                        .contains(value)
                || (value instanceof Number number && !(Math.abs(number.doubleValue()) > 0));
    }
}
