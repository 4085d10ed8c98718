package dev.engel.datasets.internal.office;

import dev.engel.InputException;
import java.io.IOException;
import java.net.Authenticator;
import java.net.InetSocketAddress;
import java.net.PasswordAuthentication;
import java.net.Proxy;
import java.net.ProxySelector;
import java.net.SocketAddress;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The proxies that the environment names, as curl reads them, or else those of the JVM and the desktop. */
final class Proxies extends ProxySelector {
    private static final Pattern LOOPBACK = Pattern.compile("localhost|127(\\.\\d+){3}|\\[::1]");

    private final Map<String, String> environment;

    Proxies(Map<String, String> environment) {
        this.environment = environment;
    }

    private Optional<String> variable(String name) {
        return Stream.of(name, name.toUpperCase(Locale.ROOT))
                .map(key -> environment.getOrDefault(key, "").strip())
                .filter(value -> !value.isEmpty())
                .findFirst();
    }

    /** The proxy that the environment has for an address, with any user and password. */
    Optional<URI> named(URI url) {
        return variable(url.getScheme().toLowerCase(Locale.ROOT) + "_proxy")
                .or(() -> variable("all_proxy"))
                .filter(proxy -> !isExempt(url))
                .map(Proxies::parse);
    }

    private static URI parse(String text) {
        String refusal =
                "the proxy in the environment (https_proxy, http_proxy or all_proxy) is not written as http://HOST:PORT. Correct it.";
        try {
            URI proxy = new URI(text.contains("://") ? text : "http://" + text);
            if (proxy.getHost() == null || !proxy.getScheme().startsWith("http")) {
                throw new InputException(refusal);
            }
            return proxy;
        } catch (URISyntaxException malformed) {
            // Its message would show the password.
            throw new InputException(refusal);
        }
    }

    private boolean isExempt(URI url) {
        String host = url.getHost().toLowerCase(Locale.ROOT);
        return LOOPBACK.matcher(host).matches()
                || Pattern.compile("[,\\s]+")
                        .splitAsStream(variable("no_proxy").orElse("").toLowerCase(Locale.ROOT))
                        .map(entry -> entry.replaceFirst("^\\*?\\.", ""))
                        .anyMatch(entry -> entry.equals("*")
                                || entry.equals(host)
                                || entry.equals(host + ":" + url.getPort())
                                || host.endsWith("." + entry));
    }

    @Override
    public List<Proxy> select(URI url) {
        Optional<URI> proxy = named(url);
        if (proxy.isPresent()) {
            return List.of(new Proxy(
                    Proxy.Type.HTTP,
                    new InetSocketAddress(
                            proxy.get().getHost(),
                            proxy.get().getPort() < 0 ? 80 : proxy.get().getPort())));
        }
        ProxySelector usual = ProxySelector.getDefault();
        return usual == null || isExempt(url) ? List.of(Proxy.NO_PROXY) : usual.select(url);
    }

    @Override
    public void connectFailed(URI url, SocketAddress address, IOException cause) {
        // The request fails with the same cause.
    }

    /** Gives the proxy its password, and never an office. */
    Optional<Authenticator> login(URI url) {
        return named(url).map(URI::getUserInfo).map(user -> user.split(":", 2)).map(parts -> new Authenticator() {
            @Override
            protected @Nullable PasswordAuthentication getPasswordAuthentication() {
                return getRequestorType() == RequestorType.PROXY
                        ? new PasswordAuthentication(parts[0], (parts.length > 1 ? parts[1] : "").toCharArray())
                        : null;
            }
        });
    }
}
