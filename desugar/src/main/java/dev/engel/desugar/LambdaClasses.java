package dev.engel.desugar;

import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Writes the class that {@link java.lang.invoke.LambdaMetafactory#metafactory} would make at run time for a lambda or a method
 * reference, with the conversions that its Javadoc lists. A static method makes an instance from the captured values.
 */
final class LambdaClasses {
    private static final String FACTORY = "of$captured";
    private static final Type OBJECT = Type.getType(Object.class);

    private final ClassNode lambda = new ClassNode();
    private final InvokeDynamicInsnNode site;
    private final Type self;
    private final Type[] captured;

    private LambdaClasses(String name, InvokeDynamicInsnNode site) {
        this.site = site;
        this.self = Type.getObjectType(name);
        this.captured = Type.getArgumentTypes(site.desc);
    }

    /** Replaces each lambda of a class with a call to a new class, which belongs to the given nest. */
    static List<ClassNode> extract(ClassNode owner, String nestHost) {
        List<ClassNode> lambdas = new ArrayList<>();
        for (MethodNode method : owner.methods) {
            for (AbstractInsnNode instruction : method.instructions.toArray()) {
                if (instruction instanceof InvokeDynamicInsnNode site && isPlainLambda(site)) {
                    String name = owner.name + "$$Lambda" + lambdas.size();
                    lambdas.add(new LambdaClasses(name, site).write(owner.version, nestHost));
                    method.instructions.set(site, new MethodInsnNode(Opcodes.INVOKESTATIC, name, FACTORY, site.desc));
                }
            }
        }
        return lambdas;
    }

    /** Serialisable lambdas are left to Java, and so are those of older compilers, which call their body as only its own class may. */
    private static boolean isPlainLambda(InvokeDynamicInsnNode site) {
        return site.bsm.getOwner().equals("java/lang/invoke/LambdaMetafactory")
                && site.bsm.getName().equals("metafactory")
                && ((Handle) site.bsmArgs[1]).getTag() != Opcodes.H_INVOKESPECIAL;
    }

    private ClassNode write(int version, String nestHost) {
        lambda.visit(
                version,
                Opcodes.ACC_FINAL | Opcodes.ACC_SUPER | Opcodes.ACC_SYNTHETIC,
                self.getInternalName(),
                null,
                OBJECT.getInternalName(),
                new String[] {Type.getReturnType(site.desc).getInternalName()});
        lambda.visitNestHost(nestHost);
        writeFactory(writeConstructor());
        writeCall();
        return lambda;
    }

    private GeneratorAdapter begin(int access, Method method) {
        return new GeneratorAdapter(access, method, null, null, lambda);
    }

    private static void end(GeneratorAdapter code) {
        code.returnValue();
        code.endMethod();
    }

    private Method writeConstructor() {
        Method constructor = new Method("<init>", Type.VOID_TYPE, captured);
        GeneratorAdapter code = begin(Opcodes.ACC_PRIVATE, constructor);
        code.loadThis();
        code.invokeConstructor(OBJECT, new Method("<init>", "()V"));
        for (int k = 0; k < captured.length; k++) {
            lambda.visitField(
                    Opcodes.ACC_PRIVATE | Opcodes.ACC_FINAL, "captured" + k, captured[k].getDescriptor(), null, null);
            code.loadThis();
            code.loadArg(k);
            code.putField(self, "captured" + k, captured[k]);
        }
        end(code);
        return constructor;
    }

    /** A lambda that captures nothing has one instance. */
    private void writeFactory(Method constructor) {
        GeneratorAdapter factory = begin(Opcodes.ACC_STATIC, new Method(FACTORY, site.desc));
        GeneratorAdapter maker =
                captured.length > 0 ? factory : begin(Opcodes.ACC_STATIC, new Method("<clinit>", "()V"));
        maker.newInstance(self);
        maker.dup();
        maker.loadArgs();
        maker.invokeConstructor(self, constructor);
        if (captured.length == 0) {
            lambda.visitField(
                    Opcodes.ACC_PRIVATE | Opcodes.ACC_STATIC | Opcodes.ACC_FINAL,
                    "INSTANCE",
                    self.getDescriptor(),
                    null,
                    null);
            maker.putStatic(self, "INSTANCE", self);
            end(maker);
            factory.getStatic(self, "INSTANCE", self);
        }
        end(factory);
    }

    /** The interface's method, which passes the captured values and then its own arguments to the body. */
    private void writeCall() {
        Type erased = (Type) site.bsmArgs[0];
        Handle body = (Handle) site.bsmArgs[1];
        Type specialised = (Type) site.bsmArgs[2];
        Type owner = Type.getObjectType(body.getOwner());
        boolean constructs = body.getTag() == Opcodes.H_NEWINVOKESPECIAL;
        List<Type> wanted = new ArrayList<>(List.of(Type.getArgumentTypes(body.getDesc())));
        if (!constructs && body.getTag() != Opcodes.H_INVOKESTATIC) {
            wanted.add(0, owner);
        }
        GeneratorAdapter code = begin(Opcodes.ACC_PUBLIC, new Method(site.name, erased.getDescriptor()));
        if (constructs) {
            code.newInstance(owner);
            code.dup();
        }
        for (int k = 0; k < captured.length; k++) {
            code.loadThis();
            code.getField(self, "captured" + k, captured[k]);
        }
        for (int k = 0; k < erased.getArgumentCount(); k++) {
            code.loadArg(k);
            convert(code, erased.getArgumentTypes()[k], specialised.getArgumentTypes()[k]);
            convert(code, specialised.getArgumentTypes()[k], wanted.get(captured.length + k));
        }
        code.visitMethodInsn(opcode(body), body.getOwner(), body.getName(), body.getDesc(), body.isInterface());
        if (erased.getReturnType().getSort() != Type.VOID) {
            convert(code, constructs ? owner : Type.getReturnType(body.getDesc()), erased.getReturnType());
        }
        end(code);
    }

    private static int opcode(Handle body) {
        return switch (body.getTag()) {
            case Opcodes.H_INVOKESTATIC -> Opcodes.INVOKESTATIC;
            case Opcodes.H_INVOKEVIRTUAL -> Opcodes.INVOKEVIRTUAL;
            case Opcodes.H_INVOKEINTERFACE -> Opcodes.INVOKEINTERFACE;
            default -> Opcodes.INVOKESPECIAL;
        };
    }

    /** Widens, boxes, unboxes or casts the value on the stack. */
    private static void convert(GeneratorAdapter code, Type from, Type to) {
        boolean toPrimitive = to.getSort() < Type.ARRAY;
        if (from.getSort() < Type.ARRAY) {
            if (toPrimitive) {
                code.cast(from, to);
            } else {
                code.valueOf(from);
            }
        } else if (toPrimitive) {
            // A character is no Number, so it is unboxed as itself and then widened.
            Type unboxed = from.equals(Type.getType(Character.class)) ? Type.CHAR_TYPE : to;
            code.unbox(unboxed);
            code.cast(unboxed, to);
        } else if (!from.equals(to)) {
            code.checkCast(to);
        }
    }
}
