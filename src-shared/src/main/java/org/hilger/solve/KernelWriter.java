package org.hilger.solve;

import java.lang.invoke.MethodHandles;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * Turns register code into a class. It holds no text of a model's, and no constant: only the
 * arithmetic.
 */
final class KernelWriter {
  /**
   * The JVM leaves a method of more than 8,000 bytes uncompiled, so long code is cut into several.
   */
  private static final int PER_METHOD = 200;

  private static final String NAME = "org/hilger/solve/CompiledKernel";
  private static final String OPERATOR = "java/util/function/DoubleBinaryOperator";
  private static final String SIGNATURE = "([D[L" + OPERATOR + ";[D[D)V";
  private static final int REGISTERS = 0;
  private static final int FUNCTIONS = 1;
  private static final int STATES = 2;
  private static final int OUT = 3;

  private final ClassWriter type = new ClassWriter(ClassWriter.COMPUTE_MAXS);
  private final int[] code;
  private final int[] outputs;
  private final int states;

  /** For each register, the last method that reads it. */
  private final Map<Integer, Integer> lastRead = new HashMap<>();

  /** The registers that the current method has computed, with their local variables. */
  private final Map<Integer, Integer> locals = new HashMap<>();

  private KernelWriter(int[] code, int[] outputs, int states) {
    this.code = code;
    this.outputs = outputs;
    this.states = states;
  }

  /** The class is hidden, so it is unloaded once no program uses it. */
  static Kernel compile(int[] code, int[] outputs, int states) {
    try {
      Class<?> compiled =
          MethodHandles.lookup()
              .defineHiddenClass(new KernelWriter(code, outputs, states).write(), true)
              .lookupClass();
      return (Kernel) compiled.getDeclaredConstructor().newInstance();
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }

  /** The instructions come first, and then one step for each output. */
  private byte[] write() {
    int instructions = code.length / Program.WIDTH;
    int steps = instructions + outputs.length;
    for (int step = 0; step < steps; step++) {
      for (int register :
          step < instructions
              ? operands(step * Program.WIDTH)
              : new int[] {outputs[step - instructions]}) {
        lastRead.put(register, step / PER_METHOD);
      }
    }
    type.visit(
        Opcodes.V17,
        Opcodes.ACC_FINAL,
        NAME,
        null,
        "java/lang/Object",
        new String[] {"org/hilger/solve/Kernel"});
    MethodVisitor constructor = type.visitMethod(0, "<init>", "()V", null, null);
    constructor.visitVarInsn(Opcodes.ALOAD, 0);
    constructor.visitMethodInsn(Opcodes.INVOKESPECIAL, "java/lang/Object", "<init>", "()V", false);
    finish(constructor);
    MethodVisitor run = type.visitMethod(Opcodes.ACC_PUBLIC, "run", SIGNATURE, null, null);
    for (int part = 0; part * PER_METHOD < steps; part++) {
      IntStream.rangeClosed(1, 4).forEach(argument -> run.visitVarInsn(Opcodes.ALOAD, argument));
      run.visitMethodInsn(Opcodes.INVOKESTATIC, NAME, "part" + part, SIGNATURE, false);
      MethodVisitor method =
          type.visitMethod(Opcodes.ACC_STATIC, "part" + part, SIGNATURE, null, null);
      locals.clear();
      for (int step = part * PER_METHOD; step < Math.min(steps, (part + 1) * PER_METHOD); step++) {
        if (step < instructions) {
          instruction(method, step * Program.WIDTH, part);
        } else {
          store(method, OUT, step - instructions, outputs[step - instructions]);
        }
      }
      finish(method);
    }
    finish(run);
    return type.toByteArray();
  }

  private int[] operands(int at) {
    return Arrays.copyOfRange(code, at + 2, at + (code[at] == Program.SELECT ? 5 : 4));
  }

  private void instruction(MethodVisitor method, int at, int part) {
    if (code[at] == Program.CALL) {
      element(method, FUNCTIONS, code[at + 4]);
      method.visitInsn(Opcodes.AALOAD);
    }
    Arrays.stream(operands(at)).forEach(register -> load(method, register));
    switch (code[at]) {
      case Program.ADD -> method.visitInsn(Opcodes.DADD);
      case Program.SUBTRACT -> method.visitInsn(Opcodes.DSUB);
      case Program.MULTIPLY -> method.visitInsn(Opcodes.DMUL);
      case Program.DIVIDE -> method.visitInsn(Opcodes.DDIV);
      case Program.SELECT ->
          method.visitMethodInsn(
              Opcodes.INVOKESTATIC, "org/hilger/solve/Program", "select", "(DDD)D", false);
      default ->
          method.visitMethodInsn(Opcodes.INVOKEINTERFACE, OPERATOR, "applyAsDouble", "(DD)D", true);
    }
    int target = code[at + 1];
    int local = OUT + 1 + 2 * locals.size();
    locals.put(target, local);
    method.visitVarInsn(Opcodes.DSTORE, local);
    if (lastRead.getOrDefault(target, part) > part) {
      store(method, REGISTERS, target, target);
    }
  }

  private void load(MethodVisitor method, int register) {
    Integer local = locals.get(register);
    int state = register - Program.FIRST_STATE;
    if (local != null) {
      method.visitVarInsn(Opcodes.DLOAD, local);
    } else {
      boolean isState = state >= 0 && state < states;
      element(method, isState ? STATES : REGISTERS, isState ? state : register);
      method.visitInsn(Opcodes.DALOAD);
    }
  }

  private void store(MethodVisitor method, int array, int index, int register) {
    element(method, array, index);
    load(method, register);
    method.visitInsn(Opcodes.DASTORE);
  }

  private static void element(MethodVisitor method, int array, int index) {
    method.visitVarInsn(Opcodes.ALOAD, array);
    if (index <= Short.MAX_VALUE) {
      method.visitIntInsn(Opcodes.SIPUSH, index);
    } else {
      method.visitLdcInsn(index);
    }
  }

  private static void finish(MethodVisitor method) {
    method.visitInsn(Opcodes.RETURN);
    method.visitMaxs(0, 0);
    method.visitEnd();
  }
}
