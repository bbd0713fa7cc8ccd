import { SuffixNodeFactory, type BaseReferenceObject } from "@univerjs/preset-sheets-core";
import type { IRange } from "@univerjs/presets";

/** Univer parses `B2#`, but its node for the `#` always gives #VALUE!. This gives the node a meaning. */
export function supportSpillReferences(): void {
  const create = SuffixNodeFactory.prototype.checkAndCreateNodeType;
  SuffixNodeFactory.prototype.checkAndCreateNodeType = function (token) {
    const node = create.call(this, token);
    if (node?.getToken() !== "#") return node;
    const refuse = node.execute.bind(node);
    node.execute = (dateSystem) => {
      const anchor = node.getChildren()[0]?.getValue() as BaseReferenceObject | undefined;
      if (anchor?.isReferenceObject() && anchor.isCell()) node.setValue(spillOf(anchor));
      else refuse(dateSystem);
    };
    return node;
  };
}

/** The anchor alone if nothing spills, so that its error is passed on and the dependency on it is kept. */
function spillOf(anchor: BaseReferenceObject): BaseReferenceObject {
  const { startRow: row, startColumn: column } = anchor.getRangePosition();
  const isRecalculated = anchor.getCurrentRuntimeSheetData()?.getValue(row, column);
  const spills = isRecalculated
    ? anchor.getCurrentRuntimeActiveArrayFormulaRange()
    : anchor.getCurrentActiveArrayFormulaRange();
  const range: IRange | undefined = spills?.[row]?.[column];
  if (!range) return anchor;
  const spill = Object.assign(Object.create(anchor) as BaseReferenceObject, {
    isCell: () => false,
    isRange: () => true,
  });
  spill.setRangeData({ ...range });
  spill.setRefOffset(0, 0);
  return spill;
}
