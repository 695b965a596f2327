import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { formatToolsCsv, parseToolsCsv, toolEdits } from '../src/csv/index.js';
import { defaultTooling, editToml, parseTooling } from '../src/index.js';

function imported(csv, text = '', options = {}) {
  const tooling = parseTooling(text).value;
  const { value, diagnostics } = parseToolsCsv(csv, { units: tooling.units });
  expect(diagnostics).toEqual([]);
  return editToml(text, toolEdits(tooling, value, options));
}

const withTool = (description) => ({
  ...defaultTooling(),
  tools: { 1: { description, diameter: 6.35, offset: { x: 0, y: 1e-7, z: -20 } } },
  changer: { 4: 1 },
});

describe('importing tools', () => {
  it.each([
    'Tool,Description,Diameter,Z offset\n1,"Drill, long",3.175,-2.5\n',
    'sep=;\r\nTool;Description;Diameter;Z offset\r\n1;Drill, long;3,175;-2,5\r\n;;;\r\n',
    'Tools of the shop\n\nZ\tDIA\tTool no.\tName\n−2.5\t3.175 mm\tT01\tDrill, long',
    'tool,description,diameter (in),length_offset\n1,"Drill, long",1/8,"-2,5"',
    'Tool,Description,Diameter,Z,Units\n1,"Drill, long",0.125,-2.5mm,inch',
  ])('reads %j', (csv) => {
    expect(parseToolsCsv(csv)).toEqual({
      value: [{ tool: 1, description: 'Drill, long', diameter: 3.175, z: -2.5 }],
      diagnostics: [],
    });
  });

  it.each([
    ['1,6\n2,8', 'csv-no-header', 1],
    ['PK\x03\x04\0\0', 'foreign-file', 1],
    ['Tool,Diameter', 'csv-no-tools', 1],
    ['Tool,Diameter\n1,6,35', 'csv-bad-row', 2],
    ['Tool,Description\n1,"open\n2,b', 'csv-bad-row', 2],
    ['Tool,Description,Diameter\n1,"two\nlines",6\n2,b,six', 'csv-bad-cell', 4],
    ['Tool,Diameter\n1,-6', 'csv-bad-cell', 2],
    ['Tool,Diameter\n101,6', 'csv-bad-cell', 2],
    ['Tool;Diameter\n1;6,5\n2;1.250', 'csv-bad-cell', 3],
    ['Tool,Diameter\n1,6\n1,8', 'csv-duplicate', 3],
    ['Tool,Rack\n1,6\n2,6', 'csv-duplicate', 3],
    ['Tool,Z,Z offset\n1,6,7', 'csv-duplicate', 1],
  ])('refuses %j', (csv, code, line) => {
    expect(parseToolsCsv(csv)).toEqual({ diagnostics: [expect.objectContaining({ severity: 'error', code, line })] });
  });

  it('says which columns it leaves out', () => {
    const { value, diagnostics } = parseToolsCsv('Tool,Diameter,Flutes\n1,6,2');
    expect(value).toHaveLength(1);
    expect(diagnostics).toMatchObject([{ severity: 'warning', message: expect.stringContaining('Flutes') }]);
  });

  const TEXT = '[tools.1]  # worn\ndiameter = 6\noffset.z = 25\n\n[tools.2]\n\n[changer]\n1 = 1\n2 = 2\n';

  it('keeps comments, other tools and whatever a row leaves empty', () => {
    expect(imported('Tool,Diameter,Z\n1,5.9,', TEXT)).toBe(TEXT.replace('6', '5.9'));
  });

  it('moves a tool to its new rack position', () => {
    expect(parseTooling(imported('Tool,Rack\n1,2\n2,5', TEXT)).value.changer).toEqual({ 2: 1, 5: 2 });
  });

  it('takes unlisted tools out of the file and the rack when it replaces', () => {
    const { tools, changer } = parseTooling(imported('Tool,Diameter\n1,6', TEXT, { replace: true })).value;
    expect([Object.keys(tools), changer]).toEqual([['1'], { 1: 1 }]);
  });
});

describe('exporting tools', () => {
  it('writes plain numbers, with the unit in the headings', () => {
    expect(formatToolsCsv(withTool('Drill'), { decimalComma: true })).toBe(
      '\ufeffTool;Description;Diameter (mm);X offset (mm);Y offset (mm);Z offset (mm);Rack position\r\n' +
        '1;Drill;6,35;0;0,0000001;-20;4\r\n',
    );
  });

  it.each(['=SUM(A1)', '+1', '-x', '@a', '1/4', '007', '1E5', 'TRUE'])('keeps %s text in a spreadsheet', (text) => {
    expect(formatToolsCsv(withTool(text))).toContain(`1,'${text},`);
  });

  it('gives back the same tools on import', () => {
    const unit = fc.constantFrom('a', '1', ' ', '=', "'", '"', ',', ';', '\t', '\n', '/', 'é', '#');
    const property = fc.property(fc.string({ unit }), fc.boolean(), (description, decimalComma) => {
      const tooling = withTool(description);
      expect(parseTooling(imported(formatToolsCsv(tooling, { decimalComma }))).value).toEqual(tooling);
    });
    fc.assert(property, { seed: 1, numRuns: 100 });
  });
});
