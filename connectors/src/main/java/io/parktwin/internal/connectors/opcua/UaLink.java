package io.parktwin.internal.connectors.opcua;

import static java.util.Objects.requireNonNull;

import io.parktwin.internal.core.text.Suggestions;
import io.parktwin.internal.core.text.Words;
import java.io.IOException;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;
import org.eclipse.milo.opcua.sdk.client.DiscoveryClient;
import org.eclipse.milo.opcua.sdk.client.OpcUaClient;
import org.eclipse.milo.opcua.sdk.client.OpcUaClientConfig;
import org.eclipse.milo.opcua.sdk.client.OpcUaClientConfigBuilder;
import org.eclipse.milo.opcua.sdk.client.identity.UsernameProvider;
import org.eclipse.milo.opcua.stack.core.AttributeId;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.security.SecurityPolicy;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.ExpandedNodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.QualifiedName;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned;
import org.eclipse.milo.opcua.stack.core.types.enumerated.MessageSecurityMode;
import org.eclipse.milo.opcua.stack.core.types.enumerated.TimestampsToReturn;
import org.eclipse.milo.opcua.stack.core.types.structured.EndpointDescription;
import org.eclipse.milo.opcua.stack.core.types.structured.ReadValueId;
import org.eclipse.milo.opcua.stack.core.util.CertificateUtil;
import org.eclipse.milo.opcua.stack.core.util.EndpointUtil;
import org.jspecify.annotations.Nullable;

/** One session with an OPC UA server, made when it is needed and again after any failure. Each call blocks, and it is for one thread. */
final class UaLink implements AutoCloseable {
    private static final Duration TIMEOUT = Duration.ofSeconds(3);
    /** A first handshake has to load the cryptography. */
    private static final Duration CONNECT_TIMEOUT = Duration.ofSeconds(15);

    private static final Duration RETRY = Duration.ofSeconds(1);
    /** Those that are still held to be safe, the strongest first. */
    private static final List<String> POLICIES = Stream.of(
                    SecurityPolicy.Aes256_Sha256_RsaPss,
                    SecurityPolicy.Basic256Sha256,
                    SecurityPolicy.Aes128_Sha256_RsaOaep)
            .map(SecurityPolicy::getUri)
            .toList();

    private final UaServer server;
    private final Map<ExpandedNodeId, NodeId> types = new HashMap<>();
    private @Nullable OpcUaClient client;
    private @Nullable IOException lastFailure;
    private long failedNanos;

    UaLink(UaServer server) {
        this.server = server;
    }

    static String words(StatusCode status) {
        return StatusCodes.lookup(status.getValue()).map(names -> names[0]).orElse(Long.toHexString(status.getValue()));
    }

    /** Another object after each new connection. */
    OpcUaClient client() throws IOException {
        if (client == null) {
            if (lastFailure != null && System.nanoTime() - failedNanos < RETRY.toNanos()) {
                throw lastFailure;
            }
            try {
                client = OpcUaClient.create(
                        config(), transport -> transport.setConnectTimeout(Unsigned.uint(TIMEOUT.toMillis())));
                await(client.connectAsync(), CONNECT_TIMEOUT);
            } catch (IOException | UaException e) {
                close();
                lastFailure = e instanceof Lost lost ? lost : new IOException(server + ": " + e.getMessage(), e);
                failedNanos = System.nanoTime();
                throw lastFailure;
            }
        }
        return requireNonNull(client);
    }

    private OpcUaClientConfig config() throws IOException {
        EndpointDescription endpoint = endpoint();
        OpcUaClientConfigBuilder config = OpcUaClientConfig.builder()
                .setEndpoint(endpoint)
                .setApplicationName(LocalizedText.english("Parktwin"))
                .setApplicationUri("urn:parktwin")
                .setSessionTimeout(Unsigned.uint(30_000));
        if (!server.username().isEmpty()) {
            config.setIdentityProvider(new UsernameProvider(server.username(), server.password()));
        }
        if (server.security() != UaServer.Security.NONE) {
            Certificates certificates = new Certificates(server.certificates());
            Certificates.Own own = certificates.own();
            certificates.check(endpoint);
            config.setCertificateValidator(certificates.validator())
                    .setKeyPair(own.keys())
                    .setCertificate(own.certificate())
                    .setCertificateChain(new X509Certificate[] {own.certificate()})
                    .setApplicationUri(
                            CertificateUtil.getSanUri(own.certificate()).orElse("urn:parktwin"));
        }
        return config.build();
    }

    /** It never takes less security than is asked for. Servers often give a name for themselves that only they know, so the park file's host is kept. */
    private EndpointDescription endpoint() throws IOException {
        List<EndpointDescription> offered =
                await(DiscoveryClient.getEndpoints(server.url()), CONNECT_TIMEOUT.dividedBy(2));
        MessageSecurityMode mode = switch (server.security()) {
            case NONE -> MessageSecurityMode.None;
            case SIGN -> MessageSecurityMode.Sign;
            case SIGN_AND_ENCRYPT -> MessageSecurityMode.SignAndEncrypt;
        };
        return offered.stream()
                .filter(one -> one.getSecurityMode() == mode
                        && (mode == MessageSecurityMode.None || POLICIES.contains(one.getSecurityPolicyUri()))
                        && String.valueOf(one.getEndpointUrl()).startsWith("opc.tcp"))
                .min(Comparator.comparingInt(one -> POLICIES.indexOf(one.getSecurityPolicyUri())))
                .map(one -> EndpointUtil.updateUrl(
                        one, EndpointUtil.getHost(server.url()), EndpointUtil.getPort(server.url())))
                .orElseThrow(() ->
                        new IOException("it does not offer security: " + Words.of(server.security()) + ", but only "
                                + Suggestions.list(offered.stream()
                                        .map(one -> one.getSecurityMode() + " with "
                                                + String.valueOf(one.getSecurityPolicyUri())
                                                        .replaceFirst(".*#", ""))
                                        .distinct()
                                        .toList())
                                + ". Name the server under live.opcua, and set its security"));
    }

    /** The connection has failed, and has been closed. */
    private static final class Lost extends IOException {
        private static final long serialVersionUID = 1;

        Lost(String message, Throwable cause) {
            super(message, cause);
        }
    }

    <T> T await(Future<T> answer) throws IOException {
        return await(answer, TIMEOUT);
    }

    private <T> T await(Future<T> answer, Duration timeout) throws IOException {
        try {
            return answer.get(timeout.toMillis(), TimeUnit.MILLISECONDS);
        } catch (ExecutionException | TimeoutException | InterruptedException e) {
            close();
            throw new Lost(
                    server
                            + reason(UaException.extractStatusCode(e)
                                    .map(UaLink::words)
                                    .orElse("")),
                    e);
        }
    }

    private String reason(String status) {
        if (status.matches("Bad_(UserAccessDenied|IdentityToken.*|UserSignatureInvalid|ConfigurationError)")) {
            return " refuses the login (" + status + "). Check username and password";
        } else if (status.matches("Bad_(SecurityChecksFailed|Certificate.*)")) {
            return " refuses this twin (" + status + "). Add " + new Certificates(server.certificates()).ownFile()
                    + " to its trust list";
        }
        return " does not answer"
                + (status.isEmpty() || status.matches("Bad_(Timeout|Connection.*|UnexpectedError)")
                        ? ""
                        : " (" + status + ")");
    }

    /** A namespace that the server does not have gives a node that it does not have. */
    NodeId id(ExpandedNodeId node) throws IOException {
        return node.toNodeId(client().getNamespaceTable()).orElse(NodeId.NULL_VALUE);
    }

    List<DataValue> read(List<ExpandedNodeId> nodes) throws IOException {
        List<NodeId> ids = new ArrayList<>();
        for (ExpandedNodeId node : nodes) {
            ids.add(id(node));
        }
        return await(client().readValuesAsync(0, TimestampsToReturn.Neither, ids));
    }

    /** Writes a number in the type that the node has. */
    void write(ExpandedNodeId node, String value) throws IOException {
        if (!types.containsKey(node)) {
            DataValue type = requireNonNull(await(client().readAsync(
                                    0,
                                    TimestampsToReturn.Neither,
                                    List.of(new ReadValueId(
                                            id(node), AttributeId.DataType.uid(), null, QualifiedName.NULL_VALUE))))
                    .getResults())[0];
            if (!(type.getValue().getValue() instanceof NodeId found)) {
                throw new Refusal(server + " has no variable " + node.toParseableString() + " ("
                        + words(type.getStatusCode()) + ")");
            }
            types.put(
                    node,
                    UaValues.isPlain(found)
                            ? found
                            : UaValues.typeOf(read(List.of(node)).get(0)));
        }
        Variant coded = UaValues.encode(value, requireNonNull(types.get(node)))
                .orElseThrow(() -> new Refusal(value + " does not fit the type of " + node.toParseableString()));
        StatusCode status = await(client().writeValuesAsync(List.of(id(node)), List.of(DataValue.valueOnly(coded))))
                .get(0);
        if (!status.isGood()) {
            throw new Refusal(server + " refuses a write to " + node.toParseableString() + " (" + words(status) + ")");
        }
    }

    /** The server answered, and refused. */
    static final class Refusal extends IOException {
        private static final long serialVersionUID = 1;

        Refusal(String message) {
            super(message);
        }
    }

    @Override
    public void close() {
        if (client != null) {
            client.disconnectAsync()
                    .handle((done, failure) -> true)
                    .completeOnTimeout(false, 300, TimeUnit.MILLISECONDS)
                    .join();
        }
        client = null;
        types.clear();
    }
}
