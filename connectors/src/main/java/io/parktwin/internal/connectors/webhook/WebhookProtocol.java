package io.parktwin.internal.connectors.webhook;

import io.parktwin.internal.core.field.Gateway;
import io.parktwin.internal.core.field.Protocol;
import io.parktwin.internal.core.field.TwinAccess;
import io.parktwin.internal.core.keys.Section;
import java.net.URI;
import java.net.URISyntaxException;
import java.time.ZoneId;
import java.util.Optional;

/** Reads {@code live.webhook}. */
public final class WebhookProtocol implements Protocol {
    private Optional<URI> address = Optional.empty();

    @Override
    public String key() {
        return "webhook";
    }

    @Override
    public void readSettings(Section live, String folder, ZoneId zone) {
        address = live.get(key())
                .flatMap(item ->
                        item.parsed(WebhookProtocol::webAddress, "an address such as https://example.org/alarms"));
    }

    private static Optional<URI> webAddress(String text) {
        try {
            return Optional.of(new URI(text))
                    .filter(uri -> uri.getHost() != null
                            && String.valueOf(uri.getScheme()).matches("https?"));
        } catch (URISyntaxException e) {
            return Optional.empty();
        }
    }

    @Override
    public Optional<Gateway> openGateway(String run, TwinAccess twin) {
        return address.map(uri -> new Webhook(uri, twin));
    }
}
