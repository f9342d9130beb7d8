package dev.cairn.avm2.runtime;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The traits of a built-in class's instances, and the making of its class and its prototype. */
final class BuiltinTraits extends Traits {
  private final Definition definition;

  /** False for {@code Vector.<T>}, which inherits all from {@code Vector.<*>}. */
  private final boolean declaresMembers;

  private @Nullable ClassObject classObject;
  private @Nullable Method initializer;
  private @Nullable Allocator allocator;

  private BuiltinTraits(
      Avm avm, Definition definition, String name, @Nullable Traits base, boolean declaresMembers) {
    super(
        avm,
        definition.home,
        name,
        base,
        kindOf(definition),
        new Modifiers(definition.isDynamic, definition.isFinal, definition.isInterface),
        Objects.requireNonNullElse(
            definition.instanceClass, base == null ? ScriptObject.class : base.nativeClass));
    this.definition = definition;
    this.declaresMembers = declaresMembers;
    this.hidesMethods |= definition.hidesMethods;
  }

  static BuiltinTraits of(Avm avm, Definition definition) {
    Traits base = definition.baseName == null ? null : avm.type(definition.baseName);
    String element =
        switch (definition.name) {
          case "Vector$int" -> "int";
          case "Vector$uint" -> "uint";
          case "Vector$double" -> "Number";
          case "Vector$object" -> "*";
          default -> null;
        };
    String name = element == null ? definition.name : "Vector.<" + element + ">";
    BuiltinTraits traits = new BuiltinTraits(avm, definition, name, base, true);
    traits.elementType = element == null ? null : new BuiltinType(avm, element).resolve();
    return traits;
  }

  static BuiltinTraits vectorOf(Traits element, BuiltinTraits ofAny) {
    String name = "Vector.<" + element.qualifiedName() + ">";
    BuiltinTraits traits = new BuiltinTraits(element.avm, ofAny.definition, name, ofAny, false);
    traits.elementType = element;
    return traits;
  }

  private static Kind kindOf(Definition definition) {
    return switch (definition.name) {
      case "Object" -> Kind.OBJECT;
      case "int" -> Kind.INT;
      case "uint" -> Kind.UINT;
      case "Number" -> Kind.NUMBER;
      case "Boolean" -> Kind.BOOLEAN;
      case "String" -> Kind.STRING;
      case "void" -> Kind.VOID;
      default -> Kind.CLASS;
    };
  }

  @Override
  protected void defineMembers() {
    initializer = base == null ? null : base.initializer();
    if (!declaresMembers) {
      return;
    }
    for (Member member : definition.parsedMembers()) {
      Namespace where = isInterface ? interfaceNamespace() : member.namespace;
      if (member.isStatic || where == null || member.since > avm.swfVersion) {
        continue;
      }
      switch (member.form) {
        case INIT -> initializer = new BuiltinMethod(avm, member, this, false);
        case VARIABLE -> defineField(member, where);
        default -> {
          Trait.Kind kind =
              member.form == Member.Form.METHOD ? Trait.Kind.METHOD : Trait.Kind.ACCESSOR;
          boolean isSetter = member.form == Member.Form.SETTER;
          bind(kind, where, member.name, isSetter, new BuiltinMethod(avm, member, this, false));
        }
      }
    }
    if (!isInterface) {
      aliasInterfaceMembers();
    }
  }

  private Namespace interfaceNamespace() {
    return Namespace.of(namespace.uri.isEmpty() ? name : namespace.uri + ":" + name);
  }

  private void defineField(Member member, Namespace where) {
    for (boolean isSetter : new boolean[] {false, true}) {
      Method accessor = new BuiltinMethod(avm, member.fieldAccessor(isSetter), this, false);
      Trait.Kind kind = member.isProperty ? Trait.Kind.ACCESSOR : Trait.Kind.VARIABLE;
      bind(kind, where, member.name, isSetter, accessor).declaredType =
          new BuiltinType(avm, member.type);
    }
  }

  @Override
  protected List<Traits> declaredInterfaces() {
    List<Traits> interfaces = new ArrayList<>();
    for (String interfaceName : definition.interfaceNames) {
      interfaces.add(avm.type(interfaceName));
    }
    return interfaces;
  }

  @Override
  public @Nullable Method initializer() {
    requireMembers();
    return initializer;
  }

  @Override
  public ScriptObject allocate() {
    if (isInterface) {
      throw Errors.verifyError(1001, qualifiedName() + "()");
    }
    if (allocator == null) {
      // Compiled code asks an instance's traits whether they override, and cannot wait.
      requireMembers();
      allocator = Adapters.allocator(nativeClass);
    }
    return allocator.allocate(this);
  }

  @Override
  public boolean isBuiltin() {
    return true;
  }

  @Override
  public ClassObject classObject() {
    if (classObject == null) {
      prototype();
    }
    return Objects.requireNonNull(classObject);
  }

  @Override
  protected ScriptObject makePrototype() {
    ScriptObject inherited = base == null ? null : base.prototype();
    if (prototype != null) {
      // Making the prototype of Object has made those of Class and Function.
      return prototype;
    }
    ScriptObject made = emptyPrototype(inherited);
    prototype = made;
    ClassObject type = new ClassObject(new BuiltinStatics(definition, this), this);
    classObject = type;
    type.linkPrototypes(made);
    for (Member member : definition.parsedMembers()) {
      if (member.form == Member.Form.CALL) {
        type.onCall = new BuiltinMethod(avm, member, this, false);
      } else if (member.form == Member.Form.CONSTRUCT) {
        type.onConstruct = new BuiltinMethod(avm, member, this, false);
      } else if (member.isOnPrototype && declaresMembers && member.since <= avm.swfVersion) {
        if (member.form == Member.Form.VARIABLE) {
          made.set(member.name, member.value);
        } else {
          (member.isStatic ? type : made)
              .putHidden(
                  member.name, new FunctionObject(new BuiltinMethod(avm, member, this, true)));
        }
      }
    }
    return made;
  }

  private ScriptObject emptyPrototype(@Nullable ScriptObject inherited) {
    if (nativeClass == FunctionObject.class) {
      return new FunctionObject(new UntypedMethod(avm), this, inherited);
    }
    ScriptObject plain = new ScriptObject(avm.objectType(), inherited);
    if (!definition.prototypeIsInstance) {
      return plain;
    }
    // The Java constructor asks for the prototype.
    prototype = plain;
    ScriptObject instance = allocate();
    instance.proto = inherited;
    return instance;
  }
}
