package io.parktwin.internal.connectors.fmi;

import io.parktwin.internal.core.field.FmuFiles;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/**
 * A floating-point variable of an FMU that is not an array.
 *
 * @param type as in the names of the C functions: {@code Real}, {@code Float64} or {@code Float32}
 */
record FmuVariable(int reference, String type, FmuFiles.Declaration declaration) {
    private static final Set<String> COMPUTED = Set.of("output", "calculatedParameter", "independent");

    /** Those of a model description, by their names and aliases. */
    static Map<String, FmuVariable> readAll(Element root, int version) {
        Map<String, String> unitsOfTypes = new HashMap<>();
        elements(root, "SimpleType")
                .forEach(type -> elements(type, "Real")
                        .forEach(real -> unitsOfTypes.put(type.getAttribute("name"), real.getAttribute("unit"))));
        Stream.of("Float64Type", "Float32Type")
                .flatMap(tag -> elements(root, tag).stream())
                .forEach(type -> unitsOfTypes.put(type.getAttribute("name"), type.getAttribute("unit")));
        Map<String, Element> baseUnits = new HashMap<>();
        elements(root, "Unit")
                .forEach(unit ->
                        elements(unit, "BaseUnit").forEach(base -> baseUnits.put(unit.getAttribute("name"), base)));

        Map<String, FmuVariable> variables = new TreeMap<>();
        for (String type : version == 2 ? List.of("Real") : List.of("Float64", "Float32")) {
            for (Element number : elements(root, type)) {
                Element variable = version == 2 ? (Element) number.getParentNode() : number;
                if (variable.hasAttribute("valueReference")
                        && elements(variable, "Dimension").isEmpty()) {
                    String unit = number.hasAttribute("unit")
                            ? number.getAttribute("unit")
                            : unitsOfTypes.getOrDefault(number.getAttribute("declaredType"), "");
                    Element base = baseUnits.get(unit);
                    FmuVariable found = new FmuVariable(
                            Integer.parseUnsignedInt(variable.getAttribute("valueReference")),
                            type,
                            new FmuFiles.Declaration(
                                    unit,
                                    factor(base, -3),
                                    factor(base, -2),
                                    COMPUTED.contains(variable.getAttribute("causality"))));
                    variables.put(variable.getAttribute("name"), found);
                    elements(variable, "Alias").forEach(alias -> variables.put(alias.getAttribute("name"), found));
                }
            }
        }
        return variables;
    }

    /** A base unit's factor, if it is kg m² times this power of the second: -3 for a watt, and -2 for a joule. */
    private static OptionalDouble factor(@Nullable Element base, int powerOfSecond) {
        Map<String, Integer> wanted = Map.of("kg", 1, "m", 2, "s", powerOfSecond);
        return base != null
                        && Stream.of("kg", "m", "s", "A", "K", "mol", "cd", "rad", "offset")
                                .allMatch(key -> number(base, key, 0) == wanted.getOrDefault(key, 0))
                ? OptionalDouble.of(number(base, "factor", 1))
                : OptionalDouble.empty();
    }

    private static double number(Element element, String attribute, double otherwise) {
        return element.hasAttribute(attribute) ? Double.parseDouble(element.getAttribute(attribute)) : otherwise;
    }

    private static List<Element> elements(Element parent, String tag) {
        NodeList found = parent.getElementsByTagName(tag);
        return IntStream.range(0, found.getLength())
                .mapToObj(i -> (Element) found.item(i))
                .toList();
    }
}
