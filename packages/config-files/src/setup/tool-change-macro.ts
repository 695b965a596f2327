const WAIT_FOR_POWER = `IF #TlChgCheckPower AND #TlChgCheckPowerInputNormal THEN
  M100 I#TlChgPowerInputLine
ELSEIF #TlChgCheckPower THEN
  M101 I#TlChgPowerInputLine
ENDIF`.replaceAll('\n', '\n    ');

/** What M06 runs where the setup has a changer and no macro of its own. */
export const TOOL_CHANGE_MACRO = `(Puts #CurrTool back in the rack and takes #NextTool. M60 opens the chuck and M61 closes it.)
IF #NextTool != #CurrTool THEN
  SaveState
  DisableFO
  G40 G80 G90 G94
  M05
  IF #CurrTool != 0 THEN
    #SysInteger8 = GetRackIndex[#CurrTool]
    G53 Z#TlRackPos{#SysInteger8}.RAISED
    G53 X#TlRackPos{#SysInteger8}.X Y#TlRackPos{#SysInteger8}.Y
    ${WAIT_FOR_POWER}
    G53 Z#TlRackPos{#SysInteger8}.NEARRELEASE
    G53.1 Z#TlRackPos{#SysInteger8}.RELEASE F#TlChgFeedrate
    M60
    #CurrTool = 0
    G53 Z#TlRackPos{#SysInteger8}.RAISED
  ENDIF
  IF #NextTool != 0 THEN
    #SysInteger8 = GetRackIndex[#NextTool]
    G53 Z#TlRackPos{#SysInteger8}.RAISED
    G53 X#TlRackPos{#SysInteger8}.X Y#TlRackPos{#SysInteger8}.Y
    ${WAIT_FOR_POWER}
    M60
    G53 Z#TlRackPos{#SysInteger8}.NEARGRIP
    G53.1 Z#TlRackPos{#SysInteger8}.GRIP F#TlChgFeedrate
    M61
    #CurrTool = #NextTool
    G53 Z#TlRackPos{#SysInteger8}.RAISED
  ELSE
    M61
  ENDIF
  RestoreState
ENDIF
`;
