package dev.engel.cli;

import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What a type offers to code outside Engel, as lines of "subject: fact". Every fact is a promise that must be kept, except one that
 * starts with "requires", which is a demand on the user that may be dropped but not added.
 */
final class ApiSurface {
    private static final Pattern OF_EVERY_OBJECT =
            Pattern.compile("(toString|hashCode)\\(\\)|equals\\(java.lang.Object\\)");

    private ApiSurface() {}

    /** Prints the signature file of the jars given, which must be on the class path in place of this checkout's classes. */
    public static void main(String[] jars) throws IOException, ReflectiveOperationException {
        Set<String> lines = new TreeSet<>(CommandSurface.facts());
        for (String jar : jars) {
            try (JarFile file = new JarFile(jar)) {
                for (String entry : file.stream().map(JarEntry::getName).toList()) {
                    if (entry.endsWith(".class") && !entry.contains("/internal/")) {
                        lines.addAll(
                                facts(load(entry.replaceFirst("\\.class$", "").replace('/', '.'))));
                    }
                }
            }
        }
        lines.forEach(System.out::println);
    }

    static Class<?> load(String name) throws ClassNotFoundException {
        return Class.forName(name, false, ApiSurface.class.getClassLoader());
    }

    /** None for a type that is hidden from other packages. */
    static List<String> facts(Class<?> type) throws IllegalAccessException {
        if (!isVisible(type)) {
            return List.of();
        }
        List<String> facts = new ArrayList<>(shape(type));
        for (Field field : members(type, Class::getDeclaredFields).toList()) {
            facts.addAll(field(field));
        }
        for (Constructor<?> constructor : type.getDeclaredConstructors()) {
            if (isVisible(constructor.getModifiers())) {
                facts.add("has " + declaration(constructor));
            }
        }
        // The public ones come from getMethods, which leaves out those that are overridden.
        Stream.concat(
                        Arrays.stream(type.getMethods()),
                        members(type, Class::getDeclaredMethods)
                                .filter(method -> Modifier.isProtected(method.getModifiers())))
                .forEach(method -> facts.addAll(method(type, method)));
        return facts.stream()
                .filter(fact -> fact.startsWith("requires") || !fact.contains(".internal."))
                .map(fact -> type.getName() + ": " + fact)
                .toList();
    }

    private static List<String> shape(Class<?> type) {
        String kind = type.isAnnotation()
                ? "annotation"
                : type.isInterface() ? "interface" : type.isEnum() ? "enum" : type.isRecord() ? "record" : "class";
        List<String> facts = new ArrayList<>(
                List.of("is " + modifiers(type.getModifiers()) + kind + variables(type.getTypeParameters())));
        supertypes(type).forEach(parent -> facts.add("extends " + parent.getTypeName()));
        if (isOpen(type)) {
            facts.add("can be extended");
        }
        if (kind.equals("class") && !Modifier.isAbstract(type.getModifiers())) {
            facts.add("is concrete");
        }
        if (type.isRecord()) {
            facts.add(Arrays.stream(type.getRecordComponents())
                    .map(part -> part.getGenericType().getTypeName() + " " + part.getName())
                    .collect(Collectors.joining(", ", "has the components (", ")")));
        }
        return facts;
    }

    private static Stream<Type> supertypes(Class<?> type) {
        Stream<Type> direct = Stream.concat(
                Stream.ofNullable(type.getGenericSuperclass()), Arrays.stream(type.getGenericInterfaces()));
        // Which types the JDK's own extend is its business, and changes between its versions.
        Stream<Type> further = Stream.<Class<?>>concat(
                        Stream.ofNullable(type.getSuperclass()), Arrays.stream(type.getInterfaces()))
                .filter(ApiSurface::isOwn)
                .flatMap(ApiSurface::supertypes);
        return Stream.concat(direct.filter(parent -> !parent.equals(Object.class)), further);
    }

    private static <M extends Member> Stream<M> members(Class<?> type, Function<Class<?>, M[]> declared) {
        return Stream.<Class<?>>iterate(type, owner -> owner != null && isOwn(owner), Class::getSuperclass)
                .flatMap(owner -> Arrays.stream(declared.apply(owner)))
                .filter(member -> isVisible(member.getModifiers()) && !member.isSynthetic());
    }

    private static List<String> field(Field field) throws IllegalAccessException {
        int flags = field.getModifiers();
        if (field.isEnumConstant()) {
            return List.of("has the constant " + field.getName() + " at " + ((Enum<?>) field.get(null)).ordinal());
        }
        String fact = "has " + modifiers(flags) + field.getGenericType().getTypeName() + " " + field.getName();
        if (!Modifier.isFinal(flags)) {
            return List.of(fact, "lets users assign " + field.getName());
        }
        // The compiler copies such a value into the user's code.
        boolean inlined =
                Modifier.isStatic(flags) && (field.getType().isPrimitive() || field.getType() == String.class);
        return List.of(inlined && field.trySetAccessible() ? fact + " = " + field.get(null) : fact);
    }

    private static List<String> method(Class<?> type, Method method) {
        String call = method.getName() + parameters(method);
        int flags = method.getModifiers();
        List<String> facts = new ArrayList<>();
        if (method.isSynthetic() || OF_EVERY_OBJECT.matcher(call).matches()) {
            return facts;
        }
        if (isOpen(type) && Modifier.isAbstract(flags)) {
            facts.add("requires " + call);
        }
        if (isOwn(method.getDeclaringClass())) {
            facts.add("has " + declaration(method));
            if (isOpen(type) && !type.isInterface() && !Modifier.isFinal(flags) && !Modifier.isStatic(flags)) {
                facts.add("lets users override " + call);
            }
        }
        return facts;
    }

    private static String declaration(Executable member) {
        String generic = variables(member.getTypeParameters());
        return modifiers(member.getModifiers())
                + (generic.isEmpty() ? "" : generic + " ")
                + (member instanceof Method method
                        ? method.getGenericReturnType().getTypeName() + " " + method.getName()
                        : "new")
                + parameters(member)
                + (member.getExceptionTypes().length == 0
                        ? ""
                        : " throws " + names(member.getGenericExceptionTypes(), ", "));
    }

    private static String parameters(Executable member) {
        String types = names(member.getGenericParameterTypes(), ", ");
        return "(" + (member.isVarArgs() ? types.replaceFirst("\\[]$", "...") : types) + ")";
    }

    private static String variables(TypeVariable<?>[] variables) {
        return variables.length == 0
                ? ""
                : Arrays.stream(variables)
                        .map(variable -> variable.getName() + " extends " + names(variable.getBounds(), " & "))
                        .collect(Collectors.joining(", ", "<", ">"));
    }

    private static String names(Type[] types, String separator) {
        return Arrays.stream(types).map(Type::getTypeName).collect(Collectors.joining(separator));
    }

    private static String modifiers(int flags) {
        return Modifier.toString(flags & (Modifier.PUBLIC | Modifier.PROTECTED | Modifier.STATIC)) + " ";
    }

    /** Whether code outside Engel can extend or implement a type. */
    private static boolean isOpen(Class<?> type) {
        return !Modifier.isFinal(type.getModifiers())
                && !type.isSealed()
                && (type.isInterface()
                        || Arrays.stream(type.getDeclaredConstructors())
                                .anyMatch(one -> isVisible(one.getModifiers())));
    }

    private static boolean isOwn(Class<?> type) {
        return type.getName().startsWith("dev.engel.");
    }

    private static boolean isVisible(Class<?> type) {
        return isVisible(type.getModifiers())
                && (type.getEnclosingClass() == null || isVisible(type.getEnclosingClass()));
    }

    private static boolean isVisible(int flags) {
        return Modifier.isPublic(flags) || Modifier.isProtected(flags);
    }
}
