package io.parktwin.internal.core.keys;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A server on the network. */
public record Address(String host, int port) {
    /** Stands in for one that has a mistake, which has been reported. */
    public static final Address UNKNOWN = new Address("", 0);

    private static final Pattern FORM = Pattern.compile("([\\w.-]+|\\[[0-9a-fA-F:]+])(?::(\\d{1,5}))?");

    /** Reads {@code HOST} or {@code HOST:PORT}. */
    public static Address read(Item item, int usualPort) {
        return item.parsed(text -> parse(text, usualPort), "HOST or HOST:PORT").orElse(UNKNOWN);
    }

    public static Optional<Address> parse(String text, int usualPort) {
        return Optional.of(FORM.matcher(text))
                .filter(Matcher::matches)
                .map(parts -> new Address(
                        parts.group(1).replaceAll("[\\[\\]]", ""),
                        parts.group(2) == null ? usualPort : Integer.parseInt(parts.group(2))))
                .filter(server -> server.port() > 0 && server.port() < 0x10000);
    }

    @Override
    public String toString() {
        return host + ":" + port;
    }
}
