export { formatValue } from '../../main/protocol/numbers.ts';
