package io.parktwin.internal.files.cells;

import java.io.IOException;
import java.io.Reader;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.xml.XMLConstants;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/** Reads Green Button XML (NAESB ESPI) as a table with a row for each interval. */
final class GreenButton {
    private static final List<String> TITLES = List.of("start time", "end time", "value", "unit", "flow", "channel");
    private static final int MOST_READINGS = 2_000_000;
    private static final int MOST_ENTRIES = 200_000;
    private static final int MOST_LEVELS = 30;
    private static final Map<String, String> UNITS = Map.of(
            "72", "Wh", "38", "W", "31", "J", "169", "therm", "132", "Btu", "42", "m3", "119", "ft3", "73", "varh",
            "63", "var");
    private static final Map<String, String> FLOWS = Map.of("1", "delivered", "19", "received", "4", "net");
    private static final Set<String> FIELDS =
            Set.of("start", "duration", "value", "uom", "powerOfTenMultiplier", "flowDirection");

    private record Reading(int line, long start, int seconds, double value) {}

    /** An entry of the feed. {@code typeBefore} is the last one before it that describes readings. */
    private static final class Entry {
        final List<String> related = new ArrayList<>();
        final List<Reading> readings = new ArrayList<>();
        final Map<String, String> type = new HashMap<>();
        String self = "";
        String up = "";

        @Nullable
        Entry typeBefore;
    }

    private final List<Entry> entries = new ArrayList<>();
    private int readings;

    private GreenButton() {}

    /** @param head the start of the text, by which other kinds of markup are told what they are */
    static List<Sheet> sheets(Source source, Charset charset, String head) throws IOException {
        if (!head.contains("espi") && !head.contains("IntervalReading")) {
            throw UnreadableTable.looksLike(otherKind(head));
        }
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLConstants.ACCESS_EXTERNAL_DTD, "");
        factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
        GreenButton feed = new GreenButton();
        try (Reader reader = Encodings.open(source, charset)) {
            feed.read(factory.createXMLStreamReader(reader));
        } catch (XMLStreamException e) {
            throw new UnreadableTable(
                    e.getLocation() == null ? 0 : Math.max(0, e.getLocation().getLineNumber()),
                    "this looks like Green Button XML, but is damaged or cut short. Download it again.");
        }
        if (feed.readings == 0) {
            throw UnreadableTable.looksLike(
                    "Green Button XML without interval readings, such as a summary of bills. Download the usage for a range of days");
        }
        List<Supplier<Stream<Row>>> blocks = feed.blocks();
        return List.of(new Sheet(
                "",
                Cells.exact(
                        0,
                        () -> Stream.concat(
                                Stream.of(new Row(0, TITLES)), blocks.stream().flatMap(Supplier::get)))));
    }

    private static String otherKind(String head) {
        if (head.contains("schemas-microsoft-com:office")) {
            return "a web page or XML that is meant to be opened in Excel. Open it there, and save it as .xlsx or as CSV";
        } else if (Pattern.compile("(?i)<(html|table)").matcher(head).find()) {
            return "a web page, and not the data behind it. If it shows the table, open it in a spreadsheet and save it as CSV. Otherwise download the file again";
        }
        return (head.contains("_MarketDocument") ? "XML from ENTSO-E" : "XML, but not Green Button")
                + ". Download the same data as CSV";
    }

    private void read(XMLStreamReader xml) throws XMLStreamException {
        Entry entry = begin(null);
        Map<String, String> fields = new HashMap<>();
        for (int level = 0; xml.hasNext(); ) {
            int event = xml.next();
            String name = xml.hasName()
                    ? xml.getLocalName().substring(xml.getLocalName().indexOf(':') + 1)
                    : "";
            int line = xml.getLocation().getLineNumber();
            if (event == XMLStreamConstants.START_ELEMENT && FIELDS.contains(name)) {
                fields.put(name, xml.getElementText().strip());
            } else if (event == XMLStreamConstants.START_ELEMENT) {
                if (++level > MOST_LEVELS) {
                    throw new XMLStreamException("nested too deeply", xml.getLocation());
                }
                switch (name) {
                    case "entry" -> entry = begin(entry);
                    case "link" ->
                        link(
                                entry,
                                String.valueOf(xml.getAttributeValue(null, "rel")),
                                String.valueOf(xml.getAttributeValue(null, "href")));
                    case "IntervalReading", "ReadingType" -> fields.clear();
                    default -> {}
                }
            } else if (event == XMLStreamConstants.END_ELEMENT) {
                level--;
                if (name.equals("ReadingType")) {
                    entry.type.putAll(fields);
                } else if (name.equals("IntervalReading")) {
                    entry.readings.add(reading(fields, line));
                }
            }
        }
    }

    private Entry begin(@Nullable Entry last) {
        if (entries.size() > MOST_ENTRIES) {
            throw tooLarge();
        }
        Entry entry = new Entry();
        entry.typeBefore = last == null ? null : last.type.isEmpty() ? last.typeBefore : last;
        entries.add(entry);
        return entry;
    }

    private static void link(Entry entry, String relation, String target) {
        if (relation.equals("self")) {
            entry.self = target;
        } else if (relation.equals("up")) {
            entry.up = target;
        } else if (entry.related.size() < MOST_LEVELS) {
            entry.related.add(target);
        }
    }

    private Reading reading(Map<String, String> fields, int line) {
        if (++readings > MOST_READINGS) {
            throw tooLarge();
        }
        try {
            String value = fields.getOrDefault("value", "");
            return new Reading(
                    line,
                    new BigDecimal(Double.parseDouble(fields.getOrDefault("start", ""))).longValue(),
                    Integer.parseInt(fields.getOrDefault("duration", "0")),
                    value.isEmpty() ? Double.NaN : Double.parseDouble(value));
        } catch (NumberFormatException e) {
            throw new UnreadableTable(
                    line,
                    "this Green Button reading lacks its start, or has a number that is none. Download the file again.");
        }
    }

    private static UnreadableTable tooLarge() {
        return new UnreadableTable(
                0, "Green Button XML may have 2 million readings, and this has more. Download it a year at a time.");
    }

    /** A block's links lead to its meter reading, and that one's to the type of its values. A file without links has the type before its blocks, or has only one. */
    private List<Supplier<Stream<Row>>> blocks() {
        Map<String, Entry> types = new HashMap<>();
        entries.stream().filter(entry -> !entry.type.isEmpty()).forEach(entry -> types.put(entry.self, entry));
        Map<String, Entry> typeByReading = new HashMap<>();
        entries.forEach(entry -> entry.related.stream()
                .filter(types::containsKey)
                .forEach(link -> typeByReading.put(entry.self, types.get(link))));
        Entry anyType = entries.stream()
                .filter(entry -> !entry.type.isEmpty())
                .findFirst()
                .orElseGet(Entry::new);
        Map<Object, Integer> channels = new HashMap<>();
        List<Supplier<Stream<Row>>> blocks = new ArrayList<>();
        for (Entry block :
                entries.stream().filter(entry -> !entry.readings.isEmpty()).toList()) {
            String link = block.up.isEmpty() ? block.self : block.up;
            String owner = link.substring(0, Math.max(0, link.indexOf("/IntervalBlock")));
            Entry type = !block.type.isEmpty()
                    ? block
                    : typeByReading.getOrDefault(owner, Objects.requireNonNullElse(block.typeBefore, anyType));
            int channel = channels.computeIfAbsent(List.of(owner, type.type), key -> channels.size() + 1);
            String power = type.type.getOrDefault("powerOfTenMultiplier", "0");
            int tens = power.matches("-?\\d\\d?") ? Integer.parseInt(power) : 0;
            String unit = UNITS.getOrDefault(type.type.getOrDefault("uom", ""), "");
            String flow = FLOWS.getOrDefault(type.type.getOrDefault("flowDirection", ""), "");
            blocks.add(() -> block.readings.stream()
                    .map(one -> new Row(
                            one.line(),
                            List.of(
                                    String.valueOf(one.start()),
                                    String.valueOf(one.start() + one.seconds()),
                                    Double.isFinite(one.value())
                                            ? Cells.number(BigDecimal.valueOf(one.value())
                                                    .scaleByPowerOfTen(tens))
                                            : "",
                                    unit,
                                    flow,
                                    "no. " + channel))));
        }
        return blocks;
    }
}
