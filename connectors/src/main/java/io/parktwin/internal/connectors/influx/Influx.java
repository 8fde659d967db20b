package io.parktwin.internal.connectors.influx;

import io.parktwin.internal.core.problem.BadInput;
import io.parktwin.internal.core.problem.RunFailure;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import okhttp3.Credentials;
import okhttp3.OkHttpClient;
import okhttp3.Response;
import org.influxdb.InfluxDB;
import org.influxdb.InfluxDBFactory;
import org.influxdb.dto.Query;
import org.influxdb.dto.QueryResult;

/** One database, or bucket, of an InfluxDB server. */
public final class Influx implements AutoCloseable {
    /** A call that failed. Its status is that of HTTP, or 0 if the server did not answer. */
    static final class Refusal extends RuntimeException {
        private static final long serialVersionUID = 1;
        private final int status;

        Refusal(int status, String message) {
            super(message);
            this.status = status;
        }

        /** Whether it is the points that are wrong, so that sending them again cannot help. */
        boolean concernsThePoints() {
            return status == 400 || status == 422;
        }

        /** How many points it passed over for being older than the database keeps; empty if that is not the reason. The others have been written. */
        OptionalInt expired() {
            String reason = String.valueOf(getMessage()).toLowerCase(Locale.ROOT);
            Matcher count = Pattern.compile("dropped[= ](\\d{1,9})").matcher(reason);
            return !concernsThePoints() || !reason.contains("retention") || reason.contains("not found")
                    ? OptionalInt.empty()
                    : OptionalInt.of(count.find() ? Integer.parseInt(count.group(1)) : 1);
        }

        /** Whether the server understood the request, and the login. */
        boolean concernsTheQuery() {
            return status != 0 && status != 401 && status != 403 && status != 404;
        }

        RunFailure inWords() {
            return status == 0 || status >= 502
                    ? RunFailure.outage(String.valueOf(getMessage()), this)
                    : new RunFailure(String.valueOf(getMessage()), this);
        }
    }

    private final String server;
    private final String database;
    private final String secret;
    private final InfluxDB client;

    /** Whether the server has ever answered. Until then, the read timeout is 5 s instead of 60 s. */
    private volatile boolean hasAnswered;

    /** The status of the last call, which the client does not pass on. */
    private volatile int lastStatus;

    /**
     * {@code url} is {@code http://[USER:PASSWORD@]HOST:PORT[/DATABASE]}. If it has no login, the login comes from
     * {@code INFLUX_TOKEN}, or from {@code INFLUX_USERNAME} and {@code INFLUX_PASSWORD}.
     *
     * @throws BadInput if it is not such a URL
     */
    public Influx(String url, Map<String, String> environment) {
        URI uri = parse(url);
        String path = uri.getPath().replaceFirst("/$", "");
        String prefix = path.substring(0, Math.max(0, path.lastIndexOf('/')));
        database = path.isEmpty() ? "parktwin" : path.substring(path.lastIndexOf('/') + 1);
        server = uri.getScheme() + "://" + uri.getHost() + (uri.getPort() < 0 ? "" : ":" + uri.getPort()) + prefix;
        String token = uri.getUserInfo() == null
                ? environment.getOrDefault("INFLUX_TOKEN", "").strip()
                : "";
        String[] login = uri.getUserInfo() != null
                ? (uri.getUserInfo() + (uri.getUserInfo().contains(":") ? "" : ":")).split(":", 2)
                : new String[] {
                    environment.getOrDefault("INFLUX_USERNAME", ""), environment.getOrDefault("INFLUX_PASSWORD", "")
                };
        if (!token.matches("[ -~]*")) {
            throw new BadInput("INFLUX_TOKEN has a character that no token has. Copy it again.");
        }
        secret = token.isEmpty() ? login[1] : token;
        String authorization =
                token.isEmpty() ? Credentials.basic(login[0], login[1], StandardCharsets.UTF_8) : "Token " + token;
        client = InfluxDBFactory.connect(
                server + "/",
                new OkHttpClient.Builder()
                        .connectTimeout(Duration.ofSeconds(4))
                        .followRedirects(false)
                        .addInterceptor(chain -> {
                            Response response = chain.withReadTimeout(hasAnswered ? 60 : 5, TimeUnit.SECONDS)
                                    .proceed(
                                            secret.isEmpty()
                                                    ? chain.request()
                                                    : chain.request()
                                                            .newBuilder()
                                                            .header("Authorization", authorization)
                                                            .build());
                            hasAnswered = true;
                            lastStatus = response.code();
                            return response;
                        }));
    }

    private static URI parse(String url) {
        try {
            URI uri = new URI(url);
            if (Set.of("http", "https").contains(String.valueOf(uri.getScheme()))
                    && uri.getHost() != null
                    && uri.getPort() != 0
                    && uri.getPort() < 65_536
                    && uri.getQuery() == null
                    && uri.getFragment() == null
                    && !uri.getPath().contains("@")) {
                return uri;
            }
        } catch (URISyntaxException e) {
            // Its message would repeat the URL, and with it a password.
        }
        throw new BadInput("The InfluxDB address should look like http://localhost:8086/parktwin."
                + " Put a login in INFLUX_TOKEN, or in INFLUX_USERNAME and INFLUX_PASSWORD.");
    }

    /** The server and database, with no login. */
    @Override
    public String toString() {
        return server + "/" + database;
    }

    /**
     * Checks that the server answers and accepts the login, and creates the database if the server allows that.
     *
     * @throws RunFailure if the server does not answer, or refuses the login
     */
    public void prepare() {
        try {
            query("CREATE DATABASE " + identifier(database), true);
        } catch (Refusal refusal) {
            // InfluxDB 2 and 3 refuse CREATE DATABASE, as does version 1 for a write-only user. That is no error here;
            // the first write shows whether the database exists.
            if (refusal.status == 0 || refusal.status == 401) {
                throw refusal.inWords();
            }
        }
    }

    /** Writes lines whose times are in epoch seconds. */
    void write(List<String> lines) {
        call(() -> {
            client.write(database, null, InfluxDB.ConsistencyLevel.ONE, TimeUnit.SECONDS, lines);
            return true;
        });
    }

    /** The series that an InfluxQL statement gives, with times in epoch seconds. */
    List<QueryResult.Series> query(String statement, boolean changes) {
        Query query = new Query(statement, database, changes);
        QueryResult result = call(() -> changes ? client.query(query) : client.query(query, TimeUnit.SECONDS));
        QueryResult.Result first =
                result.getResults() == null || result.getResults().isEmpty()
                        ? new QueryResult.Result()
                        : result.getResults().get(0);
        if (result.hasError() || first.hasError()) {
            throw refusal(lastStatus, result.hasError() ? result.getError() : first.getError());
        }
        return Objects.requireNonNullElse(first.getSeries(), List.of());
    }

    private <T> T call(Supplier<T> call) {
        lastStatus = 0;
        try {
            return call.get();
        } catch (RuntimeException e) {
            throw refusal(
                    lastStatus,
                    Objects.toString(
                            e.getCause() == null ? e.getMessage() : e.getCause().getMessage(), "no reason given"));
        }
    }

    private Refusal refusal(int status, String reason) {
        String safe = (secret.isEmpty() ? reason : reason.replace(secret, "***"))
                .strip()
                .lines()
                .findFirst()
                .orElse("");
        String said = safe.substring(0, Math.min(safe.length(), 300));
        return new Refusal(
                status,
                "InfluxDB at " + this
                        + switch (status) {
                            case 0 -> " does not answer (" + said + "). Check the address, and that the server runs.";
                            case 401, 403 ->
                                " refuses the login. Check INFLUX_TOKEN, or the user name and password, and their rights to "
                                        + database + ".";
                            default -> " answers with status " + status + ": " + said;
                        });
    }

    static String identifier(String name) {
        return '"' + escaped(name).replace("\"", "\\\"") + '"';
    }

    static String literal(String text) {
        return "'" + escaped(text).replace("'", "\\'") + "'";
    }

    private static String escaped(String text) {
        return text.replace("\\", "\\\\").replace("\n", "\\n");
    }

    @Override
    public void close() {
        client.close();
    }
}
