package dev.engel.model.internal.expression;

import java.lang.invoke.MethodHandles;
import java.util.BitSet;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Instructions of a {@link Program} as methods of the Java virtual machine, which then makes machine code of them. Arithmetic is written
 * out, and the rarer functions are left to the interpreter. Immutable.
 */
final class Bytecode {
    /** Java does not compile a method of more than 8,000 bytes, and an instruction takes at most 22. */
    static final int MAX_INSTRUCTIONS = 256;

    private static final int CODE = 1;
    private static final int REGISTERS = 2;

    /** What each generated class implements. */
    interface Part {
        void run(int[] code, double[] registers);
    }

    private final int[] code;
    private final Part[] parts;

    /** A partial sum is read by the next term alone, so it need not be stored on its way there. */
    Bytecode(int[] code, int from, int to, BitSet partialSums) {
        this.code = code;
        int length = MAX_INSTRUCTIONS * Program.WIDTH;
        parts = new Part[(to - from + length - 1) / length];
        for (int k = 0; k < parts.length; k++) {
            parts[k] = load(write(from + k * length, Math.min(to, from + (k + 1) * length), partialSums));
        }
    }

    void run(double[] registers) {
        for (Part part : parts) {
            part.run(code, registers);
        }
    }

    /** A hidden class is unloaded with its program. */
    private static Part load(byte[] classFile) {
        try {
            return (Part) MethodHandles.lookup()
                    .defineHiddenClass(classFile, true)
                    .lookupClass()
                    .getDeclaredConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException impossible) {
            throw new LinkageError("The compiled equations cannot be loaded", impossible);
        }
    }

    private byte[] write(int from, int to, BitSet partialSums) {
        String object = Type.getInternalName(Object.class);
        ClassWriter file = new ClassWriter(ClassWriter.COMPUTE_MAXS);
        file.visit(
                Opcodes.V17,
                Opcodes.ACC_FINAL,
                Type.getInternalName(Part.class) + "Generated",
                null,
                object,
                new String[] {Type.getInternalName(Part.class)});

        MethodVisitor constructor = file.visitMethod(0, "<init>", "()V", null, null);
        constructor.visitVarInsn(Opcodes.ALOAD, 0);
        constructor.visitMethodInsn(Opcodes.INVOKESPECIAL, object, "<init>", "()V", false);
        finish(constructor);

        MethodVisitor method = file.visitMethod(Opcodes.ACC_PUBLIC, "run", "([I[D)V", null, null);
        for (int at = from; at < to; at += Program.WIDTH) {
            if (code[at] > Program.DIVIDE && code[at] != Program.MULTIPLY_ADD) {
                interpret(method, at);
                continue;
            }
            int last = at;
            while (last + Program.WIDTH < to
                    && partialSums.get(code[last + 1])
                    && code[last + Program.WIDTH + 2] == code[last + 1]) {
                last += Program.WIDTH;
            }
            method.visitVarInsn(Opcodes.ALOAD, REGISTERS);
            method.visitLdcInsn(code[last + 1]);
            read(method, code[at + 2]);
            for (int next = at; next <= last; next += Program.WIDTH) {
                calculate(method, next);
            }
            method.visitInsn(Opcodes.DASTORE);
            at = last;
        }
        finish(method);
        return file.toByteArray();
    }

    /** With the first operand on the stack already. */
    private void calculate(MethodVisitor method, int at) {
        if (code[at] != Program.NEGATE) {
            read(method, code[at + 3]);
        }
        if (code[at] == Program.MULTIPLY_ADD) {
            read(method, code[at + 4]);
            method.visitInsn(Opcodes.DMUL);
        }
        method.visitInsn(
                switch (code[at]) {
                    case Program.SUBTRACT -> Opcodes.DSUB;
                    case Program.NEGATE -> Opcodes.DNEG;
                    case Program.MULTIPLY -> Opcodes.DMUL;
                    case Program.DIVIDE -> Opcodes.DDIV;
                    default -> Opcodes.DADD;
                });
    }

    private static void read(MethodVisitor method, int register) {
        method.visitVarInsn(Opcodes.ALOAD, REGISTERS);
        method.visitLdcInsn(register);
        method.visitInsn(Opcodes.DALOAD);
    }

    private static void interpret(MethodVisitor method, int at) {
        method.visitVarInsn(Opcodes.ALOAD, CODE);
        method.visitLdcInsn(at);
        method.visitLdcInsn(at + Program.WIDTH);
        method.visitVarInsn(Opcodes.ALOAD, REGISTERS);
        method.visitMethodInsn(Opcodes.INVOKESTATIC, Type.getInternalName(Program.class), "run", "([III[D)V", false);
    }

    private static void finish(MethodVisitor method) {
        method.visitInsn(Opcodes.RETURN);
        method.visitMaxs(0, 0);
    }
}
