package dev.gamescape.env.loading;

import dev.gamescape.env.batch.CodeDigest;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.JarURLConnection;
import java.net.URL;
import java.net.URLConnection;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Digests the classes that a game in Java can reach, in its libraries too, and the data files that it has. */
public final class JavaCode {
    /** What shows that a class may write the files that it names, as it would a log. */
    private static final String WRITING =
            "java/io/(FileWriter|FileOutputStream|PrintWriter)|java/util/logging/FileHandler|newBufferedWriter"
                    + "|newOutputStream|write|writeString";

    private static final String NO_DATA = "(?i).*/|META-INF/.*|.*\\.(class|java|md)";

    private final ClassLoader loader;
    private final String home;
    private final MessageDigest rules = sha256();
    private final MessageDigest all = sha256();
    private final Map<String, CodeDigest.Definition> definitions = new TreeMap<>();

    private JavaCode(Class<?> game) {
        loader = game.getClassLoader();
        home = rootOf(game);
    }

    /**
     * Any change of the digest is a change of the game, but for an edit of a program that holds the game, since that
     * does other things too.
     *
     * @param name the game's, whose parameters may name files
     * @param inProgram whether a program has handed over the game as an object
     */
    public static CodeDigest of(Object game, String name, boolean inProgram) {
        try {
            JavaCode code = new JavaCode(game.getClass());
            code.addClasses(game.getClass());
            if (!inProgram) {
                code.addPackage(game.getClass());
            }
            for (String parameter : name.split("[(,]\\w+=|\\)$", -1)) {
                code.addFile(parameter, onDisk(parameter));
            }
            return new CodeDigest(code.definitions);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void addClasses(Class<?> game) throws IOException {
        Deque<String> waiting = new ArrayDeque<>(List.of(game.getName().replace('.', '/')));
        Set<String> seen = new HashSet<>(waiting);
        while (!waiting.isEmpty()) {
            String name = waiting.remove();
            URL place = loader.getResource(name + ".class");
            if (place == null || isPlatform(name, place)) {
                continue;
            }
            ClassFile type;
            try (InputStream bytes = open(place).getInputStream()) {
                type = new ClassFile(bytes.readAllBytes());
            }
            all.update(type.withoutLines());
            if (!type.isProgram()) {
                rules.update(type.withoutLines());
            }
            type.used().stream().filter(seen::add).forEach(waiting::add);
            if (place.toString().startsWith(home) && !type.isProgram()) {
                addNamedFiles(name, type);
                type.strings().stream()
                        .filter(text -> text.matches("(\\w+\\.)+[A-Z][\\w$]*"))
                        .map(text -> text.replace('.', '/'))
                        .filter(seen::add)
                        .forEach(waiting::add);
            }
        }
        definitions.put("a class that it uses", new CodeDigest.Definition(hex(all), ""));
    }

    /** Whether a class is Java's or Gamescape's. */
    private static boolean isPlatform(String name, URL place) {
        return place.getProtocol().equals("jrt")
                || (name.startsWith("dev/gamescape/") && place.toString().startsWith(rootOf(JavaCode.class)));
    }

    private void addPackage(Class<?> game) throws IOException {
        definitions.put("its compiled code", new CodeDigest.Definition("", "#" + hex(rules)));
        URL own = loader.getResource(game.getName().replace('.', '/') + ".class");
        if (own != null && open(own) instanceof JarURLConnection inJar) {
            addJar(inJar);
        }
    }

    private void addNamedFiles(String name, ClassFile type) throws IOException {
        String folder = name.substring(0, name.lastIndexOf('/') + 1);
        boolean writes = type.mentions(WRITING);
        for (String text : type.strings()) {
            if (text.matches("[\\p{L}\\p{N} _./\\\\:-]+\\.\\w+") && !text.matches(NO_DATA)) {
                for (String resource : Stream.of(folder + text, text.replaceFirst("^/", ""))
                        .distinct()
                        .toList()) {
                    addFile(resource, writes && onDisk(text) != null ? null : loader.getResource(resource));
                }
                addFile(text, writes ? null : onDisk(text));
            }
        }
    }

    /** A name may be put together as the game runs, so every data file beside its classes counts. */
    private void addJar(JarURLConnection connection) throws IOException {
        MessageDigest data = sha256();
        try (JarFile jar = connection.getJarFile()) {
            for (String name : jar.stream()
                    .map(JarEntry::getName)
                    .filter(name -> !name.matches(NO_DATA))
                    .sorted()
                    .toList()) {
                add(jar.getInputStream(jar.getEntry(name)), data);
            }
        }
        definitions.put("a data file in its jar", new CodeDigest.Definition("", "#" + hex(data)));
    }

    private void addFile(String name, @Nullable URL place) throws IOException {
        if (place != null) {
            MessageDigest digest = sha256();
            add(open(place).getInputStream(), digest);
            definitions.put("the file " + name, new CodeDigest.Definition("", "#" + hex(digest)));
        }
    }

    private static void add(InputStream bytes, MessageDigest digest) throws IOException {
        try (InputStream digested = new DigestInputStream(bytes, digest)) {
            digested.transferTo(OutputStream.nullOutputStream());
        }
    }

    private static @Nullable URL onDisk(String path) throws IOException {
        return new File(path).isFile() ? new File(path).toURI().toURL() : null;
    }

    /** A jar that is cached would stay open, and show its old bytes after a patch. */
    private static URLConnection open(URL place) throws IOException {
        URLConnection connection = place.openConnection();
        connection.setUseCaches(false);
        return connection;
    }

    /** The jar or folder that a class is in, as the start of its resources' addresses. */
    private static String rootOf(Class<?> type) {
        String file = type.getName().replace('.', '/') + ".class";
        return String.valueOf(type.getClassLoader().getResource(file)).replace(file, "");
    }

    private static String hex(MessageDigest digest) {
        return HexFormat.of().formatHex(digest.digest(), 0, 8);
    }

    private static MessageDigest sha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java runtime has SHA-256", e);
        }
    }
}
