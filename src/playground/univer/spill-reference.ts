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

/** Always a reference, even to an error, or Univer would forget that the formula depends on the anchor. */
function spillOf(anchor: BaseReferenceObject): BaseReferenceObject {
  const { startRow: row, startColumn: column } = anchor.getRangePosition();
  const cell = anchor.getCurrentActiveSheetData()?.cellData.getValue(row, column);
  // Without Univer's cache of ranges, which knows this one by the address of the anchor.
  if (!cell?.f && !cell?.si)
    return variantOf(anchor, { getCellData: () => ({ v: "#REF!" }), _calculationCache: undefined });
  const isRecalculated = anchor.getCurrentRuntimeSheetData()?.getValue(row, column);
  const spills = isRecalculated
    ? anchor.getCurrentRuntimeActiveArrayFormulaRange()
    : anchor.getCurrentActiveArrayFormulaRange();
  const range: IRange | undefined = spills?.[row]?.[column];
  if (!range) return anchor;
  const spill = variantOf(anchor, { isCell: () => false, isRange: () => true });
  spill.setRangeData({ ...range });
  spill.setRefOffset(0, 0);
  return spill;
}

function variantOf(reference: BaseReferenceObject, changes: object): BaseReferenceObject {
  return Object.assign(Object.create(reference) as BaseReferenceObject, changes);
}
