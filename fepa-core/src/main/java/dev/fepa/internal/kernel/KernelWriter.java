package dev.fepa.internal.kernel;

import java.lang.invoke.MethodHandles;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Writes a {@link Kernel} as statements for a stack of doubles: each pushes some values, combines
 * them and ends with {@link #set}. Arrays go by their places among the kernel's arguments. An entry
 * that has been read or written stays in a local variable.
 */
public final class KernelWriter {
  private static final String NAME = Type.getInternalName(Kernel.class) + "Code";
  private static final String SIGNATURE = "([D[D[D[D)V";
  private static final int ARRAYS = 4;

  /** A new method is begun after this many instructions, of at most 4 bytes each. */
  private static final int METHOD = 900;

  /** The JIT leaves a method of over 8,000 bytes to the interpreter. */
  private static final int TOO_LONG = 2000;

  private final ClassWriter type = new ClassWriter(ClassWriter.COMPUTE_MAXS);
  private final Map<Long, Integer> locals = new HashMap<>();
  private MethodVisitor method;
  private int methods;
  private int instructions;
  private boolean isTooLong;

  private KernelWriter() {
    type.visit(
        Opcodes.V17,
        Opcodes.ACC_FINAL,
        NAME,
        null,
        "java/lang/Object",
        new String[] {Type.getInternalName(Kernel.class)});
    method = part(methods++);
  }

  /** Gives nothing if a statement is too long, or this platform cannot define classes. */
  static Optional<Kernel> compile(Consumer<KernelWriter> code) {
    KernelWriter writer = new KernelWriter();
    code.accept(writer);
    if (writer.isTooLong) {
      return Optional.empty();
    }
    try {
      Class<?> defined =
          MethodHandles.lookup().defineHiddenClass(writer.finish(), true).lookupClass();
      return Optional.of((Kernel) defined.getDeclaredConstructor().newInstance());
    } catch (UnsupportedOperationException | SecurityException refused) {
      return Optional.empty();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("A kernel cannot be loaded", e);
    }
  }

  public void get(int array, int index) {
    Integer local = locals.get(key(array, index));
    if (local != null) {
      method.visitVarInsn(Opcodes.DLOAD, local);
      instructions++;
      return;
    }
    address(array, index);
    operate(Opcodes.DALOAD);
    operate(Opcodes.DUP2);
    remember(array, index);
  }

  /** Pops the value into an entry, and ends the statement. */
  public void set(int array, int index) {
    remember(array, index);
    address(array, index);
    get(array, index);
    operate(Opcodes.DASTORE);
    isTooLong |= instructions > TOO_LONG;
    if (instructions > METHOD) {
      end(method);
      method = part(methods++);
      locals.clear();
      instructions = 0;
    }
  }

  public void constant(double value) {
    method.visitLdcInsn(value);
    instructions++;
  }

  public void add() {
    operate(Opcodes.DADD);
  }

  public void subtract() {
    operate(Opcodes.DSUB);
  }

  public void multiply() {
    operate(Opcodes.DMUL);
  }

  public void divide() {
    operate(Opcodes.DDIV);
  }

  public void negate() {
    operate(Opcodes.DNEG);
  }

  /** Multiplies by a constant. */
  public void scale(double factor) {
    if (factor == -1) {
      negate();
    } else if (factor != 1) {
      constant(factor);
      multiply();
    }
  }

  /** Pushes 0 plus each of the terms in turn, which the consumer pushes by their numbers. */
  public void sum(IntStream terms, IntConsumer term) {
    int[] all = terms.toArray();
    if (all.length == 0) {
      constant(0);
    }
    for (int i = 0; i < all.length; i++) {
      term.accept(all[i]);
      if (i > 0) {
        add();
      }
    }
  }

  /** Calls a public static method that takes that many doubles, and returns one. */
  public void call(Class<?> owner, String name, int arguments) {
    method.visitMethodInsn(
        Opcodes.INVOKESTATIC,
        Type.getInternalName(owner),
        name,
        "(" + "D".repeat(arguments) + ")D",
        false);
    instructions++;
  }

  private void operate(int opcode) {
    method.visitInsn(opcode);
    instructions++;
  }

  private void address(int array, int index) {
    method.visitVarInsn(Opcodes.ALOAD, array);
    method.visitLdcInsn(index);
    instructions += 2;
  }

  private void remember(int array, int index) {
    int next = ARRAYS + 2 * locals.size();
    method.visitVarInsn(Opcodes.DSTORE, locals.computeIfAbsent(key(array, index), key -> next));
    instructions++;
  }

  private static long key(int array, int index) {
    return (long) index * ARRAYS + array;
  }

  private MethodVisitor part(int number) {
    return type.visitMethod(Opcodes.ACC_STATIC, "part" + number, SIGNATURE, null, null);
  }

  private static void end(MethodVisitor finished) {
    finished.visitInsn(Opcodes.RETURN);
    finished.visitMaxs(0, 0);
    finished.visitEnd();
  }

  private byte[] finish() {
    end(method);
    MethodVisitor constructor = type.visitMethod(0, "<init>", "()V", null, null);
    constructor.visitVarInsn(Opcodes.ALOAD, 0);
    constructor.visitMethodInsn(Opcodes.INVOKESPECIAL, "java/lang/Object", "<init>", "()V", false);
    end(constructor);
    MethodVisitor run = type.visitMethod(Opcodes.ACC_PUBLIC, "run", SIGNATURE, null, null);
    for (int part = 0; part < methods; part++) {
      for (int array = 1; array <= ARRAYS; array++) {
        run.visitVarInsn(Opcodes.ALOAD, array);
      }
      run.visitMethodInsn(Opcodes.INVOKESTATIC, NAME, "part" + part, SIGNATURE, false);
    }
    end(run);
    return type.toByteArray();
  }
}
