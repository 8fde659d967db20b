package io.parktwin.internal.connectors.webfeed;

import io.parktwin.internal.connectors.json.MalformedJson;
import io.parktwin.internal.core.feed.Interval;
import io.parktwin.internal.core.keys.Item;
import io.parktwin.internal.core.keys.Section;
import io.parktwin.internal.core.time.Durations;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/** Day-ahead prices from the ENTSO-E Transparency Platform.
 *
 * @param area the bidding zone's EIC code
 * @param auction 1 for the coupled day-ahead auction. Germany and Austria also have a second, EXAA's, which comes out earlier
 */
record Entsoe(String zone, String area, int auction) implements Provider {
    private static final DateTimeFormatter HOUR =
            DateTimeFormatter.ofPattern("uuuuMMddHH'00'", Locale.ROOT).withZone(ZoneOffset.UTC);
    private static final int MOST_SLOTS = 200_000;

    static Entsoe read(Section series) {
        Map<String, Item> areas = series.self()
                .parseFile("entsoe", JsonProvider.resource("entsoe.yaml"))
                .section()
                .entries();
        String zone = series.require("zone", "DE-LU, or another bidding zone")
                .flatMap(item -> item.text().matches("\\d\\dY[\\w-]{13}")
                        ? Optional.of(item.text())
                        : item.oneOf(areas.keySet()))
                .orElse("");
        return new Entsoe(
                zone,
                Optional.ofNullable(areas.get(zone)).map(Item::text).orElse(zone),
                series.get("auction").map(item -> item.count(1, 3)).orElse(1));
    }

    @Override
    public String name() {
        return "ENTSO-E prices of " + zone + (auction == 1 ? "" : ", auction " + auction);
    }

    /** A reply may hold 100 series, and a day has up to two. */
    @Override
    public long pageSeconds() {
        return 31L * Durations.DAY;
    }

    @Override
    public boolean isDayAhead() {
        return true;
    }

    @Override
    public Request request(long fromSecond, long toSecond, long nowSecond) {
        return new Request(
                "https://web-api.tp.entsoe.eu",
                "/api",
                "documentType=A44&contract_MarketAgreement.type=A01&in_Domain=" + area + "&out_Domain=" + area
                        + "&periodStart=" + HOUR.format(Instant.ofEpochSecond(fromSecond)) + "&periodEnd="
                        + HOUR.format(Instant.ofEpochSecond(toSecond + 3599)) + "&securityToken=" + Login.TOKEN);
    }

    @Override
    public boolean meansNoData(int status, String reply) {
        return reply.contains("Acknowledgement_MarketDocument") && reply.contains("No matching data");
    }

    /** Where a day has two resolutions, the finer comes last, and so counts. */
    @Override
    public Map<String, List<Interval>> read(byte[] reply) {
        Element document = parse(reply);
        if (!"Publication_MarketDocument".equals(document.getLocalName())) {
            throw new MalformedJson("it is no document of prices");
        }
        try {
            List<Interval> rows = new ArrayList<>();
            for (Element series : all(document, "TimeSeries")) {
                if (text(series, "contract_MarketAgreement.type", "A01").equals("A01")
                        && text(series, "classificationSequence_AttributeInstanceComponent.position", "1")
                                .equals(String.valueOf(auction))) {
                    all(series, "Period")
                            .forEach(period -> addPeriod(
                                    rows,
                                    period,
                                    text(series, "curveType", "A01").equals("A03")));
                }
            }
            rows.sort(Comparator.comparingLong(row -> row.fromSecond() - row.toSecond()));
            return Map.of(JsonProvider.COLUMN, rows);
        } catch (DateTimeException | NumberFormatException e) {
            throw new MalformedJson("a time or a price in it is not one");
        }
    }

    /** With {@code leavesOutRepeats}, a point holds until the next. */
    private static void addPeriod(List<Interval> rows, Element period, boolean leavesOutRepeats) {
        long start = OffsetDateTime.parse(text(period, "start", "")).toEpochSecond();
        long end = OffsetDateTime.parse(text(period, "end", "")).toEpochSecond();
        long seconds = Duration.parse(text(period, "resolution", "")).toSeconds();
        if (seconds < 60 || rows.size() + (end - start) / seconds > MOST_SLOTS) {
            throw new MalformedJson("a period in it has too many prices");
        }
        Map<Long, Double> prices = new HashMap<>();
        all(period, "Point")
                .forEach(point -> prices.put(
                        Long.valueOf(text(point, "position", "")),
                        Double.parseDouble(text(point, "price.amount", "")) / 1000));
        double price = Double.NaN;
        for (long from = start; from < end; from += seconds) {
            price = prices.getOrDefault((from - start) / seconds + 1, leavesOutRepeats ? price : Double.NaN);
            rows.add(new Interval(from, from + seconds, price));
        }
    }

    private static Element parse(byte[] reply) {
        try {
            DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultNSInstance();
            factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
            factory.setAttribute("jdk.xml.maxElementDepth", "50");
            DocumentBuilder builder = factory.newDocumentBuilder();
            builder.setErrorHandler(new DefaultHandler());
            return builder.parse(new ByteArrayInputStream(reply)).getDocumentElement();
        } catch (SAXException | IOException | ParserConfigurationException e) {
            throw new MalformedJson("it is not XML");
        }
    }

    private static List<Element> all(Element parent, String name) {
        NodeList found = parent.getElementsByTagNameNS("*", name);
        return IntStream.range(0, found.getLength())
                .mapToObj(i -> (Element) found.item(i))
                .toList();
    }

    private static String text(Element parent, String name, String otherwise) {
        return all(parent, name).stream()
                .findFirst()
                .map(element -> element.getTextContent().strip())
                .orElse(otherwise);
    }
}
