package io.parktwin.internal.files.cells;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.mozilla.universalchardet.UniversalDetector;

/** Tells what encoding a text is in. Unicode shows itself, and a code page can only be guessed. */
public final class Encodings {
    public static final String CHOICES =
            "an encoding such as utf-8, windows-1252, windows-1251, shift_jis, euc-kr, gbk or big5";

    private static final String WESTERN = "windows-1252";
    private static final List<String> CODE_PAGES = List.of(
            "GB18030",
            "windows-31j",
            "x-windows-949",
            "windows-1251",
            "x-windows-950",
            WESTERN,
            "windows-1250",
            "KOI8-R",
            "IBM866",
            "EUC-JP");

    /** What Windows writes under each of these names has more characters than the standard. */
    private static final Map<String, String> WIDER = Map.of(
            "Shift_JIS",
            "windows-31j",
            "EUC-KR",
            "x-windows-949",
            "x-IBM949",
            "x-windows-949",
            "GBK",
            "GB18030",
            "GB2312",
            "GB18030",
            "Big5",
            "x-windows-950",
            "ISO-8859-1",
            WESTERN);

    private static final Map<String, String> BY_CITY = Map.of(
            "Tokyo|Japan",
            "windows-31j",
            "Seoul|ROK",
            "x-windows-949",
            "Shanghai|Urumqi|Chongqing|PRC",
            "GB18030",
            "Taipei|Hong_Kong|Macau",
            "x-windows-950",
            "Moscow|Kyiv|Kiev|Minsk|Sofia|Skopje|Almaty|Bishkek|Kaliningrad|Samara|Volgograd|Yekaterinburg|Omsk|Novosibirsk|Krasnoyarsk|Irkutsk|Yakutsk|Vladivostok",
            "windows-1251",
            "Warsaw|Prague|Bratislava|Budapest|Ljubljana|Zagreb|Bucharest",
            "windows-1250",
            "Athens|Nicosia",
            "windows-1253",
            "Istanbul",
            "windows-1254",
            "Riga|Vilnius|Tallinn",
            "windows-1257");

    private Encodings() {}

    public static Optional<Charset> named(String name) {
        try {
            Charset charset = Charset.forName(name);
            return Optional.of(Charset.forName(WIDER.getOrDefault(charset.name(), charset.name())));
        } catch (IllegalArgumentException unknown) {
            return Optional.empty();
        }
    }

    /** The name that a user knows it by. */
    public static String name(Charset charset) {
        return switch (charset.name()) {
            case "windows-31j" -> "shift_jis";
            case "x-windows-949" -> "euc-kr";
            case "x-windows-950" -> "big5";
            default -> charset.name().toLowerCase(Locale.ROOT);
        };
    }

    /** The encodings that a text which begins with these bytes may be in, the likeliest first. Only a guess has more than one. */
    public static List<Charset> likely(byte[] head, ZoneId zone) {
        int first = head.length < 2 ? -1 : (head[0] & 0xff) << 8 | (head[1] & 0xff);
        int[] zeros = new int[2];
        int high = 0;
        int paired = 0;
        for (int i = 0; i < head.length; i++) {
            zeros[i % 2] += head[i] == 0 ? 1 : 0;
            high += head[i] < 0 ? 1 : 0;
            paired += i > 0 && head[i] < 0 && head[i - 1] < 0 ? 1 : 0;
        }
        if (first == 0xfffe || zeros[1] > head.length / 8 + zeros[0]) {
            return List.of(StandardCharsets.UTF_16LE);
        } else if (first == 0xfeff || zeros[0] > head.length / 8 + zeros[1]) {
            return List.of(StandardCharsets.UTF_16BE);
        } else if (isSound(head, StandardCharsets.UTF_8)) {
            return List.of(StandardCharsets.UTF_8);
        }
        List<String> names = new ArrayList<>();
        BY_CITY.forEach((cities, name) -> {
            if (zone.getId().matches("(.*/)?(" + cities + ")")) {
                names.add(name);
            }
        });
        // Western words have a letter with an accent here and there. In other scripts, such bytes follow each other.
        if (3 * paired < high) {
            names.add(WESTERN);
        }
        UniversalDetector detector = new UniversalDetector();
        detector.handleData(head);
        detector.dataEnd();
        Optional.ofNullable(detector.getDetectedCharset()).ifPresent(names::add);
        names.addAll(CODE_PAGES);
        // It may be UTF-8 after all, with a stray byte.
        return Stream.concat(
                        Stream.concat(
                                names.stream()
                                        .flatMap(name -> named(name).stream())
                                        .filter(charset -> isSound(head, charset)),
                                named(WESTERN).stream()),
                        Stream.of(StandardCharsets.UTF_8))
                .distinct()
                .toList();
    }

    private static boolean isSound(byte[] head, Charset charset) {
        return !charset.newDecoder()
                .decode(ByteBuffer.wrap(head), CharBuffer.allocate(head.length), false)
                .isError();
    }

    /** Without a byte-order mark. */
    public static String decode(byte[] bytes, Charset charset) {
        String text = new String(bytes, charset);
        return text.startsWith("\uFEFF") ? text.substring(1) : text;
    }

    static Reader open(Source source, Charset charset) throws IOException {
        Reader reader = new BufferedReader(new InputStreamReader(source.opener().open(), charset));
        reader.mark(1);
        if (reader.read() != 0xfeff) {
            reader.reset();
        }
        return reader;
    }
}
