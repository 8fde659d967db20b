package io.parktwin.internal.core.text;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SecretsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
    price: {feed: entsoe, token: abc-123, zone: NL} | price: {feed: entsoe, token: "hidden", zone: NL}
    {"token": "a,b}c"}                              | {"token": "hidden"}
    password: 'it is long'                          | password: "hidden"
    headers: {Authorization: Bearer abc}            | headers: {Authorization: "hidden"}
    headers: {Authorization: "Bearer {token}"}      | headers: {Authorization: "Bearer {token}"}
    token: ${TOKEN}                                 | token: ${TOKEN}
    mqtt: {password: "${WORD}"}                     | mqtt: {password: "${WORD}"}
    token: {type: load}                             | token: {type: load}
    url: "https://h/p?apikey=abc&z=1&token={token}" | url: "https://h/p?apikey=hidden&z=1&token={token}"
    """)
    void whatIsSpeltOutIsMasked(String text, String stored) {
        assertThat(Secrets.masked(text)).isEqualTo(stored);
    }
}
