package io.parktwin.internal.connectors.webfeed;

import io.parktwin.internal.core.keys.Item;
import io.parktwin.internal.core.keys.Section;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The address and the secrets with which a service is asked.
 *
 * @param url in place of the service's own address; empty for that
 * @param headers their values may hold {@code {token}}
 * @param unset the key that names an environment variable which is not set, or empty. That matters only once something has to be fetched
 * @param secrets what no message may show
 */
record Login(String url, String token, Map<String, String> headers, String unset, List<String> secrets) {
    static final String TOKEN = "{token}";
    private static final int SHORTEST_SECRET = 4;

    static Login read(Section series, String usualVariable) {
        Map<String, String> environment = series.self().environment();
        Map<String, Item> given = new TreeMap<>();
        Stream.of("url", "token").forEach(key -> series.get(key).ifPresent(item -> given.put(key, item)));
        series.sectionOrEmpty("headers").entries().forEach((name, item) -> given.put("headers." + name, item));
        String unset = given.entrySet().stream()
                .filter(one -> one.getValue().usesUnsetVariable())
                .map(Map.Entry::getKey)
                .findFirst()
                .orElse("");
        Map<String, String> texts = new TreeMap<>();
        given.forEach((key, item) ->
                texts.put(key, item.usesUnsetVariable() ? "" : item.text().strip()));
        String token = texts.getOrDefault(
                "token", environment.getOrDefault(usualVariable, "").strip());
        String url = texts.getOrDefault("url", "");
        if (!url.isEmpty() && !isAddress(url)) {
            series.error(
                    "url",
                    "url is no web address. Write one like https://example.com/prices, with a login under token or headers.");
        }
        Map<String, String> headers = new TreeMap<>();
        texts.forEach((key, text) -> {
            if (key.startsWith("headers.")) {
                headers.put(key.substring("headers.".length()), text);
            }
        });
        String all = String.join("\n", texts.values());
        return new Login(
                url,
                token,
                headers,
                unset,
                Stream.of(
                                Stream.of(token, encoded(token)),
                                environment.values().stream()
                                        .filter(value -> value.length() >= 2 * SHORTEST_SECRET
                                                && all.contains(value)
                                                && !value.startsWith("http")),
                                headers.values().stream())
                        .flatMap(Function.identity())
                        .filter(secret -> secret.length() >= SHORTEST_SECRET)
                        .sorted(Comparator.comparingInt(secret -> -secret.length()))
                        .toList());
    }

    private static boolean isAddress(String url) {
        try {
            URI uri = new URI(url.replaceAll("\\{\\w+}", "0"));
            return Set.of("http", "https").contains(String.valueOf(uri.getScheme()))
                    && uri.getHost() != null
                    && uri.getUserInfo() == null;
        } catch (URISyntaxException e) {
            return false;
        }
    }

    static String encoded(String text) {
        return URLEncoder.encode(text, StandardCharsets.UTF_8).replace("+", "%20");
    }

    /** A request's whole address, with {@link #TOKEN} still in it. An address that already ends in the service's path, or in a file's name, gets no path. */
    String address(Provider.Request request) {
        if (request.path().isEmpty()) {
            return request.base();
        }
        String[] parts = (url.isEmpty() ? request.base() : url).split("\\?", 2);
        String base = parts[0].replaceFirst("/+$", "");
        String query = Stream.concat(Stream.of(parts).skip(1), Stream.of(request.query()))
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining("&"));
        return base
                + (base.endsWith(request.path()) || base.matches(".*/.*/.*/.*\\.(json|xml)") ? "" : request.path())
                + (query.isEmpty() ? "" : "?" + query);
    }

    /** A text from elsewhere, without the secrets. */
    String masked(String text) {
        String safe = text;
        for (String secret : secrets) {
            safe = safe.replace(secret, "***");
        }
        return safe;
    }

    @Override
    public String toString() {
        return "a login";
    }
}
