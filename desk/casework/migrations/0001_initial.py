import django.db.models.deletion
import pgtrigger.compiler
import pgtrigger.migrations
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):

    initial = True

    dependencies = [
        ('instructions', '0001_initial'),
        ('portal', '0001_initial'),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name='Assignment',
            fields=[
                ('instruction', models.OneToOneField(on_delete=django.db.models.deletion.PROTECT, primary_key=True, related_name='+', serialize=False, to='instructions.instruction')),
                ('assignee', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL)),
                ('organisation', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to='portal.organisation')),
            ],
        ),
        migrations.CreateModel(
            name='Comment',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('kind', models.CharField(choices=[('comment', 'Comment'), ('assigned', 'Assigned'), ('unassigned', 'Unassigned')], max_length=10)),
                ('assignee', models.CharField(blank=True, max_length=64)),
                ('text', models.TextField(blank=True)),
                ('author', models.CharField(max_length=100)),
                ('channel', models.CharField(choices=[('screen', 'Screen'), ('rest', 'REST'), ('message', 'Message'), ('admin', 'Admin site'), ('system', 'System')], max_length=10)),
                ('at', models.DateTimeField()),
                ('instruction', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to='instructions.instruction')),
                ('organisation', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to='portal.organisation')),
            ],
        ),
        pgtrigger.migrations.AddTrigger(
            model_name='comment',
            trigger=pgtrigger.compiler.Trigger(name='append_only', sql=pgtrigger.compiler.UpsertTriggerSql(func="RAISE integrity_constraint_violation USING MESSAGE = TG_TABLE_NAME || ' is append-only';", hash='6b49c4ddddd2c1118ea7ffca805b0132332adcf1', level='STATEMENT', operation='UPDATE OR DELETE', pgid='pgtrigger_append_only_152c1', table='casework_comment', when='BEFORE')),
        ),
        pgtrigger.migrations.AddTrigger(
            model_name='comment',
            trigger=pgtrigger.compiler.Trigger(name='emptied_only_in_simulation', sql=pgtrigger.compiler.UpsertTriggerSql(func="\n            IF EXISTS (SELECT FROM portal_depository WHERE simulated_now IS NULL) THEN\n                RAISE integrity_constraint_violation USING MESSAGE = 'live books cannot be emptied';\n            END IF;\n            RETURN NULL;\n        ", hash='4d894a7e8d08c30aa2aa74b1c1fe5fee1dbcabc9', level='STATEMENT', operation='TRUNCATE', pgid='pgtrigger_emptied_only_in_simulation_f4aaa', table='casework_comment', when='BEFORE')),
        ),
    ]
