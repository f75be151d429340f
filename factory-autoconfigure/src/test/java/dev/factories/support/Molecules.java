package dev.factories.support;

import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import net.bytebuddy.build.Plugin;
import net.bytebuddy.dynamic.ClassFileLocator;
import org.jmolecules.bytebuddy.JMoleculesPlugin;
import org.springframework.core.io.Resource;
import org.springframework.core.io.support.PathMatchingResourcePatternResolver;

/** Loads a test and its model as jMolecules' ByteBuddy plug-in leaves them. */
public final class Molecules extends URLClassLoader {
    private final String test;

    private Molecules(Class<?> test, Path folder) throws IOException {
        super(new URL[] {folder.toUri().toURL()}, test.getClassLoader());
        this.test = test.getName();
    }

    /** Runs the tests of a class on the classes that the plug-in writes to the folder, and fails with their failures. */
    public static void run(Class<?> test, Path folder) throws IOException {
        Map<String, byte[]> plain = new HashMap<>();
        for (Resource file : new PathMatchingResourcePatternResolver()
                .getResources("classpath*:" + test.getName().replace('.', '/') + "*.class")) {
            String name = test.getPackageName() + "." + file.getFilename().replace(".class", "");
            if (isPartOf(test.getName(), name)) {
                plain.put(name, file.getContentAsByteArray());
            }
        }
        File target = folder.toFile();
        new Plugin.Engine.Default()
                .with(ClassFileLocator.ForClassLoader.of(test.getClassLoader()))
                .apply(
                        new Plugin.Engine.Source.InMemory(byFile(plain)),
                        new Plugin.Engine.Target.ForFolder(target),
                        new Plugin.Factory.Simple(new JMoleculesPlugin(target)));
        try (Molecules loader = new Molecules(test, folder)) {
            Enhancing.run(test, loader);
        }
    }

    private static Map<String, byte[]> byFile(Map<String, byte[]> classes) {
        Map<String, byte[]> files = new HashMap<>();
        classes.forEach((name, code) -> files.put(name.replace('.', '/') + ".class", code));
        return files;
    }

    private static boolean isPartOf(String test, String name) {
        return name.equals(test) || name.startsWith(test + "$");
    }

    @Override
    protected synchronized Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        if (!isPartOf(test, name)) {
            return super.loadClass(name, resolve);
        }
        Class<?> loaded = findLoadedClass(name);
        return loaded != null ? loaded : findClass(name);
    }
}
