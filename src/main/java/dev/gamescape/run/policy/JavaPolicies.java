package dev.gamescape.run.policy;

import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Text;
import dev.gamescape.env.batch.Violation;
import dev.gamescape.env.loading.GameLoader;
import dev.gamescape.env.loading.JavaCode;
import dev.gamescape.game.Policy;
import dev.gamescape.policy.TimedPolicy;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.reflect.InvocationTargetException;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Users' policies and other code in Java, by the names of their classes. */
final class JavaPolicies {
    private JavaPolicies() {}

    static LoadedPolicy load(String name, int players, GameLoader games) {
        return TimedPolicy.make(name, games.permissions().pythonTimeout(), () -> make(name, players, games));
    }

    private static LoadedPolicy make(String name, int players, GameLoader games) {
        Policy policy = instance(name, Policy.class, games);
        return LoadedPolicy.of(
                new TimedPolicy(name, policy, games.permissions().pythonTimeout()), players, fingerprint(policy));
    }

    static <T> T instance(String name, Class<T> kind, GameLoader games) {
        try {
            // Not initialised until it is known to be of that kind.
            Class<?> type = Class.forName(name.substring(PolicyNames.JAVA.length()), false, games.classLoader());
            if (!kind.isAssignableFrom(type)) {
                throw refusal(name, "the class does not implement " + kind.getName(), new ClassCastException());
            }
            return type.asSubclass(kind).getConstructor().newInstance();
        } catch (ClassNotFoundException e) {
            throw refusal(name, "no such class; give its full name, and its jar or folder with --class-path", e);
        } catch (InvocationTargetException | ExceptionInInitializerError e) {
            throw refusal(
                    name, "making it threw " + Violation.describe(Objects.requireNonNullElse(e.getCause(), e)), e);
        } catch (ReflectiveOperationException e) {
            throw refusal(name, "the class must be public, with a public constructor that takes no arguments", e);
        } catch (LinkageError e) {
            throw refusal(name, "the class cannot be loaded: " + e, e);
        }
    }

    /** Of its own class, and of the classes and data files that it reaches. */
    static Fingerprint fingerprint(Object code) {
        String file = code.getClass().getName().replaceFirst(".*\\.", "") + ".class";
        try (InputStream in = code.getClass().getResourceAsStream(file)) {
            if (in == null) {
                return Fingerprint.NONE;
            }
            Map<String, String> files = new TreeMap<>(
                    Fingerprint.of(file, Stream.of(in.readAllBytes())).files());
            JavaCode.of(code, "", false)
                    .definitions()
                    .forEach((label, own) -> files.put(label, own.syntax() + own.numbers()));
            return new Fingerprint(files);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static BadInputException refusal(String name, String reason, Throwable cause) {
        return new BadInputException(Text.printable(name + ": " + reason), cause);
    }
}
