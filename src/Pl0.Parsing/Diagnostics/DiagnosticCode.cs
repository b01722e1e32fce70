namespace Pl0.Parsing;

/// <summary>The numbers of the front end's diagnostics. They never change. Those below 100 are Wirth's.</summary>
internal enum DiagnosticCode
{
    MalformedHeading = 0,
    BecomesInConstant = 1,
    ConstantValueExpected = 2,
    ConstantEqualExpected = 3,
    NameExpected = 4,
    SeparatorExpected = 5,
    UnexpectedAfterRoutine = 6,
    StatementExpected = 7,
    UnexpectedAfterBody = 8,
    PeriodExpected = 9,
    SemicolonExpected = 10,
    Undeclared = 11,
    NotAVariable = 12,
    AssignmentExpected = 13,
    CalleeExpected = 14,
    NotARoutine = 15,
    ThenExpected = 16,
    EndExpected = 17,
    DoExpected = 18,
    UnexpectedAfterStatement = 19,
    RelationExpected = 20,
    NotAValue = 21,
    RightParenthesisExpected = 22,
    UnexpectedAfterFactor = 23,
    ExpressionExpected = 24,

    // Files and characters
    StrayCharacter = 100,
    UnclosedComment = 101,
    UnclosedText = 102,
    NumberTooLarge = 103,
    RealNotAllowed = 104,
    UnknownEncoding = 105,
    BinaryFile = 106,
    WrongLanguage = 107,

    // Limits
    SourceTooLarge = 120,
    NestedTooDeeply = 121,
    TooManyDiagnostics = 122,
    RoutinesNestedTooDeeply = 123,
    FrameTooLarge = 124,

    // Grammar
    TextAfterProgram = 140,
    MisspeltKeyword = 141,
    LeftParenthesisExpected = 142,
    RightBracketExpected = 143,
    LeftBraceExpected = 144,
    RightBraceExpected = 145,
    ColonExpected = 146,
    InExpected = 147,
    EllipsisExpected = 148,
    KeywordExpected = 149,
    TypeExpected = 150,
    VariableExpected = 151,
    MisplacedDeclaration = 152,
    NestedFunction = 153,
    BreakExpected = 154,
    DefaultExpected = 155,
    TrailingComma = 156,
    NumberExpected = 157,
    CallExpected = 158,
    ChainedRelation = 159,
    ConditionAsValue = 160,
    ArmExpected = 161,

    // What other languages and courses have
    NoPointers = 180,
    NoTypeDeclarations = 181,
    NoRecords = 182,
    NoGoto = 183,
    ForeignWord = 184,
    ForeignLoop = 185,
    ForeignArray = 186,
    NoFieldWidths = 187,
    DialectNeeded = 188,

    // Names
    DeclaredTwice = 200,
    AmbiguousName = 201,
    NearerNameDiffersInCase = 202,
    NotAnArray = 203,
    IndexExpected = 204,
    HostVariableMismatch = 205,
    HostVariableDiffersInCase = 206,

    // Constants
    NotConstant = 220,
    ConstantFault = 221,
    BadArraySize = 222,
    IndexOutOfRange = 223,

    // Calls and jumps
    WrongArgumentCount = 240,
    ReferenceNeedsVariable = 241,
    OutsideLoop = 242,

    // Types
    WrongOperandType = 260,
    WrongArgumentType = 261,
    WrongAssignedType = 262,
    WrongConversion = 263,
    BadLoopBound = 264,
    IntegerExpected = 265,
    MixedResults = 266,
    Truncation = 267,
    NeedlessConversion = 268,
    IncrementInExpression = 269,

    // Hints
    SignsAreNoIncrement = 300,
    BackslashIsNoEscape = 301,
    WriteBesideWriteLine = 302,
}
