package dev.engel.desugar;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Writes out a record's {@code equals} and {@code hashCode}, with the results that {@link java.lang.runtime.ObjectMethods} gives. */
final class RecordMethods {
    private static final Type OBJECT = Type.getType(Object.class);
    private static final Type OBJECTS = Type.getType(Objects.class);

    private RecordMethods() {}

    /** Whether the method was one of the two as the compiler leaves them. */
    static boolean writeOut(ClassNode owner, MethodNode method) {
        for (AbstractInsnNode instruction : method.instructions) {
            if (instruction instanceof InvokeDynamicInsnNode site
                    && site.bsm.getOwner().equals("java/lang/runtime/ObjectMethods")
                    && !site.name.equals("toString")) {
                List<Handle> fields = Arrays.stream(site.bsmArgs)
                        .skip(2)
                        .map(Handle.class::cast)
                        .toList();
                method.instructions.clear();
                method.localVariables = null;
                GeneratorAdapter code = new GeneratorAdapter(method, method.access, method.name, method.desc);
                if (site.name.equals("equals")) {
                    writeEquals(code, Type.getObjectType(owner.name), fields);
                } else {
                    writeHashCode(code, Type.getObjectType(owner.name), fields);
                }
                return true;
            }
        }
        return false;
    }

    private static void writeEquals(GeneratorAdapter code, Type self, List<Handle> fields) {
        Label same = code.newLabel();
        Label different = code.newLabel();
        code.loadThis();
        code.loadArg(0);
        code.ifCmp(OBJECT, GeneratorAdapter.EQ, same);
        code.loadArg(0);
        code.instanceOf(self);
        code.ifZCmp(GeneratorAdapter.EQ, different);
        for (Handle field : fields) {
            Type type = Type.getType(field.getDesc());
            code.loadThis();
            code.getField(self, field.getName(), type);
            code.loadArg(0);
            code.checkCast(self);
            code.getField(self, field.getName(), type);
            if (type.getSort() < Type.ARRAY) {
                code.invokeStatic(wrapper(type), new Method("compare", Type.INT_TYPE, new Type[] {type, type}));
                code.ifZCmp(GeneratorAdapter.NE, different);
            } else {
                code.invokeStatic(OBJECTS, new Method("equals", Type.BOOLEAN_TYPE, new Type[] {OBJECT, OBJECT}));
                code.ifZCmp(GeneratorAdapter.EQ, different);
            }
        }
        answer(code, self, same, true);
        answer(code, self, different, false);
    }

    private static void answer(GeneratorAdapter code, Type self, Label label, boolean equal) {
        code.mark(label);
        code.visitFrame(
                Opcodes.F_NEW, 2, new Object[] {self.getInternalName(), OBJECT.getInternalName()}, 0, new Object[0]);
        code.push(equal);
        code.returnValue();
    }

    private static void writeHashCode(GeneratorAdapter code, Type self, List<Handle> fields) {
        code.push(0);
        for (Handle field : fields) {
            Type type = Type.getType(field.getDesc());
            boolean primitive = type.getSort() < Type.ARRAY;
            code.push(31);
            code.math(GeneratorAdapter.MUL, Type.INT_TYPE);
            code.loadThis();
            code.getField(self, field.getName(), type);
            code.invokeStatic(
                    primitive ? wrapper(type) : OBJECTS,
                    new Method("hashCode", Type.INT_TYPE, new Type[] {primitive ? type : OBJECT}));
            code.math(GeneratorAdapter.ADD, Type.INT_TYPE);
        }
        code.returnValue();
    }

    private static Type wrapper(Type primitive) {
        return Type.getType(
                switch (primitive.getSort()) {
                    case Type.BOOLEAN -> Boolean.class;
                    case Type.CHAR -> Character.class;
                    case Type.BYTE -> Byte.class;
                    case Type.SHORT -> Short.class;
                    case Type.INT -> Integer.class;
                    case Type.LONG -> Long.class;
                    case Type.FLOAT -> Float.class;
                    default -> Double.class;
                });
    }
}
